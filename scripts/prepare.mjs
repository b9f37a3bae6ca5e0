// npm runs this when it installs frac from git, and keeps only the command that it builds.
import { execSync } from "node:child_process";

// These say how frac is to be installed, and would mislead the install of its build tools.
const outer = /^npm_config_(global|location|prefix|omit|production)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !outer.test(name)));

// A plain `pnpm install` runs this too, and needs no second install inside it.
if (!env.npm_config_user_agent?.startsWith("pnpm/")) {
  execSync("npm run -s setup:command", { stdio: "inherit", env });
}
