import { exampleNamed, names } from "./catalogue.ts";
import { runCommand } from "./command/command.ts";

const { env, stderr } = process;
const progress = (activity: string): void => {
  if (stderr.isTTY) stderr.write(`\r\u001b[K${activity}`);
};

// A reader such as `head` may leave before the end.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

process.exitCode = await runCommand(process.argv.slice(2), {
  names,
  exampleNamed,
  // npm moves to the repository's root, but a path is meant from where it was typed.
  folder: (env.npm_lifecycle_event === "examples" && env.INIT_CWD) || ".",
  print: console.log,
  complain: console.error,
  progress,
});
