#!/usr/bin/env node
import { Argument, Command, CommanderError, Option } from "commander";
import { version } from "../package.json";
import fractal from "../templates/fractal.toml";
import heat from "../templates/heat.toml";
import subdiffusion from "../templates/subdiffusion.toml";
import tracer from "../templates/tracer.toml";
import { complain } from "./complain.ts";
import {
  addPoint,
  addSetting,
  BACKENDS,
  clashOf,
  type Flags,
  nameOf,
  parseSeed,
  parseThreads,
} from "./flags.ts";
import { loadEngine } from "./load-engine.ts";
import type { WorkerFlags } from "./worker.ts";

const templates: Record<string, string> = { tracer, heat, subdiffusion, fractal };

const program = new Command("frac")
  .description("Solve and fit classical and fractional diffusion problems.")
  .version(version)
  .addHelpText("after", "\nExit codes: 0 done, 1 ran but did not converge or finish, 2 bad input.")
  .configureOutput({ outputError: (text) => complain(oneLine(text)) })
  .exitOverride();

function oneLine(text: string): string {
  const joined = text.trim().replace(/\n\(D(.*)\)$/, "; d$1");
  const cure = /[?.]$/.test(joined) && !joined.includes("too many") ? "" : "; see frac --help.";
  return `${joined.replace(/^error: /, "").replace(cure && /\.$/, "")}${cure}`;
}

function problemCommand(name: "solve" | "fit", description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("<file>", "the problem file, TOML or JSON")
    .option("--json", "print the result as JSON")
    .option("--out <dir>", "write report.html, result.json and CSV tables there", nameOf("folder"))
    .option("--data-dir <dir>", "where data files are (default: beside the problem file)")
    .option("--set <name=value>", "fix a parameter; may be repeated", addSetting)
    .action(async (file: string, flags: Flags, command: Command) => {
      const clash = clashOf(flags, command.getOptionValueSource("redis") === "cli");
      if (clash) command.error(clash);
      // Loaded only now, so that --help and --version are quick.
      process.exitCode = await loadEngine().run(name, file, flags);
    });
}

function threadsOption(): Option {
  return new Option("--threads <n>", "how many (default: one for each core)").argParser(
    parseThreads,
  );
}

function redisOption(): Option {
  return new Option("--redis <url>", "the queue's server, as redis://host:port").env("FRAC_REDIS");
}

program
  .command("init")
  .description("print a commented problem file to start from")
  .addArgument(new Argument("[template]").choices(Object.keys(templates)).default("tracer"))
  .action((template: string) => void process.stdout.write(templates[template]));
problemCommand("solve", "run the model forwards").option(
  "--at <x=..,t=..>",
  "where to read the solution; may be repeated",
  addPoint,
);
problemCommand("fit", "recover the unknowns from the data")
  .addOption(
    new Option("--intervals <kind>", "how the 95% intervals are found").choices([
      "linear",
      "profile",
      "bootstrap",
    ]),
  )
  .addOption(
    new Option("--loss <kind>", "huber and absolute resist outliers").choices([
      "squares",
      "huber",
      "absolute",
    ]),
  )
  .addOption(
    new Option("--start <kind>", "all but guess also search all over the bounds").choices([
      "guess",
      "global",
      "swarm",
      "colony",
    ]),
  )
  .addOption(new Option("--global", "short for --start global").implies({ start: "global" }))
  .option("--seed <n>", "the seed of the global search and the bootstrap", parseSeed)
  .addOption(
    new Option("--backend <kind>", "where the solves are made (default: auto)").choices(BACKENDS),
  )
  .addOption(threadsOption())
  .addOption(redisOption())
  .option(
    "--checkpoint <file>",
    "save the work there as it goes, and resume from it",
    nameOf("file"),
  );
program
  .command("worker")
  .description("make the solves of fits that use --backend queue")
  .addOption(redisOption().makeOptionMandatory())
  .addOption(threadsOption())
  .action(async (flags: WorkerFlags) => {
    process.exitCode = await loadEngine().work(flags);
  });

// A reader such as `head` may close the pipe before the end.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  complain(`the result could not be printed (${error.code}).`);
  process.once("exit", () => {
    process.exitCode = 1;
  });
});
try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    complain(`a bug in frac stopped the run (${error}); please report it with the problem file.`);
    process.exitCode = 1;
  }
}
