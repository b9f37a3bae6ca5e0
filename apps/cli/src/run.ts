import { fitStudy, InputError, loadStudy, solveStudy, summarize } from "@frac/study";
import type { Flags } from "./flags.ts";
import { dataReader, readInput } from "./inputs.ts";
import { ProgressLine } from "./progress.ts";

/** Runs one command on a problem file, and returns the exit code. */
export async function run(command: "solve" | "fit", file: string, flags: Flags): Promise<number> {
  const progress = new ProgressLine(process.stderr);
  try {
    const source = readInput(
      file,
      "the problem file",
      "check the name, or start one with frac init",
    );
    const read = dataReader(file, flags.dataDir);
    const study = await loadStudy(source, { name: file, read, set: flags.set });
    const options = { at: flags.at, onProgress: progress.update.bind(progress) };
    const result = command === "fit" ? fitStudy(study, options) : solveStudy(study, options);
    progress.clear();
    process.stdout.write(flags.json ? `${JSON.stringify(result, null, 2)}\n` : summarize(result));
    return result.status === "converged" ? 0 : 1;
  } catch (error) {
    progress.clear();
    if (!(error instanceof InputError)) throw error;
    process.stderr.write(`frac: ${error.message}\n`);
    return 2;
  }
}
