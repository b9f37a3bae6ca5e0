import { dirname, resolve } from "node:path";
import {
  type FitResult,
  InputError,
  loadStudy,
  outputsOf,
  type SolveResult,
  type Study,
  solveStudy,
  summarize,
} from "@frac/study";
import { dataFilesOf, outputFiles } from "@frac/study/internal";
import { BackendError } from "./backends/backend.ts";
import { complain } from "./complain.ts";
import { fit } from "./fit.ts";
import { type Flags, withoutPasswords } from "./flags.ts";
import { dataReader, readInput } from "./inputs.ts";
import { directStderr, holdSignals, interruptibly } from "./interrupt.ts";
import { OutFolder } from "./out-folder.ts";
import { ProgressLine } from "./progress.ts";

type Verb = "solve" | "fit";
type Result = FitResult | SolveResult;

/** How long the curves of an unfinished fit may keep the user waiting, in milliseconds. */
const PATIENCE = 700;

/** Runs one command on a problem file, and returns the exit code. */
export async function run(verb: Verb, file: string, flags: Flags): Promise<number> {
  let printed = false;
  try {
    const source = readInput(
      file,
      "the problem file",
      "check the name, or start one with frac init",
    );
    const read = dataReader(file, flags.dataDir);
    const study = await loadStudy(source, { name: file, read, set: flags.set });
    const out = flags.out && new OutFolder(flags.out, inputsOf(study, file, flags));
    if (out) out.check(outputFiles(verb, study.unknownFunctions));

    holdSignals("SIGINT");
    const result = await compute(verb, study, flags);
    if (!result) {
      complain(`interrupted before there was ${verb === "fit" ? "an estimate" : "a solution"}.`);
      return 1;
    }
    process.stdout.write(summarize(result, { json: flags.json }));
    printed = true;
    const whole = !out || (await save(study, result, out));
    return whole && result.status === "converged" ? 0 : 1;
  } catch (error) {
    if (!(error instanceof InputError || error instanceof BackendError)) throw error;
    complain(error.message);
    return printed || error instanceof BackendError ? 1 : 2;
  }
}

/** Every place where an input is looked for: an output there would replace or hide it. */
function inputsOf(study: Study, file: string, { dataDir, checkpoint }: Flags): string[] {
  const folders = [dirname(file), dataDir ?? dirname(file)];
  const data = dataFilesOf(study).flatMap((name) => folders.map((at) => resolve(at, name)));
  return [file, ...data, ...(checkpoint ? [checkpoint] : [])];
}

/** Undefined after Ctrl-C, unless there is an estimate by then. */
async function compute(verb: Verb, study: Study, flags: Flags): Promise<Result | undefined> {
  const progress = new ProgressLine(directStderr);
  const onProgress = progress.update.bind(progress);
  try {
    if (verb === "fit") return await fit(study, flags, progress);
    return interruptibly(() => solveStudy(study, { at: flags.at, onProgress }));
  } finally {
    progress.clear();
  }
}

/** Returns whether there was time to draw the model's curves. */
async function save(study: Study, result: Result, out: OutFolder): Promise<boolean> {
  const command = ["frac", ...withoutPasswords(process.argv.slice(2))];
  const limit = result.status === "aborted" ? PATIENCE : undefined;
  const drawn = interruptibly(() => outputsOf(study, result, { command }), limit);
  const files = await (drawn ?? outputsOf(study, result, { command, curves: false }));
  holdSignals("SIGTERM", "SIGHUP");
  out.write(files);
  if (!drawn) complain("interrupted, so the report is written without the model's curves.");
  return drawn !== undefined;
}
