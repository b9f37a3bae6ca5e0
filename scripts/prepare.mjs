// npm runs this when it installs frac from git, and keeps only the command that it builds.
import { execSync } from "node:child_process";

// The set-up itself installs with pnpm, which would otherwise come back here.
// biome-ignore lint/suspicious/noUndeclaredEnvVars: this is no task of Turborepo's.
if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) {
  execSync("npm run -s setup:command", { stdio: "inherit" });
}
