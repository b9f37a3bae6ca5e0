import { InputError } from "../input-error.ts";
import type { FitResult, SolveResult } from "../result.ts";
import type { Study } from "../study.ts";
import {
  correlationsCsv,
  estimatesCsv,
  fieldCsv,
  fittedCsv,
  functionCsvs,
  functionFiles,
  valuesCsv,
} from "./csv.ts";
import { drawingOf } from "./drawing.ts";
import { fieldOf } from "./field.ts";
import { fittedSets, unfittedSets } from "./fitted-sets.ts";
import { summarize } from "./text.ts";

const OUTPUT_FILES = {
  fit: [
    "report.html",
    "result.json",
    "estimates.csv",
    "correlations.csv",
    "fitted.csv",
    "field.csv",
  ],
  solve: ["report.html", "result.json", "values.csv", "field.csv"],
} as const;

/** All that `outputsOf` may give for a kind of result, with unknown functions of these names. */
export function outputFiles(kind: "fit" | "solve", functions: readonly string[] = []): string[] {
  return [...OUTPUT_FILES[kind], ...(kind === "fit" ? functionFiles(functions) : [])];
}

/** The options of `outputsOf`. */
export interface OutputOptions {
  /** The words of the command that repeats the run. Default: worked out from the result. */
  readonly command?: readonly string[];
  /** `false` leaves out what takes solves: the model's curves, the field and their tables. */
  readonly curves?: boolean;
}

/** The data files as a study's problem names them, which no output may replace. */
export function dataFilesOf(study: Study): string[] {
  const { problem } = study;
  return [...new Set([...problem.series.values(), ...problem.observe].map(({ file }) => file))];
}

/**
 * A result's report, JSON and CSV tables, as text by file name. All the long work is done before
 * the promise is returned; it waits only for the code that draws the page.
 */
export async function outputsOf(
  study: Study,
  result: FitResult | SolveResult,
  { command, curves = true }: OutputOptions = {},
): Promise<Record<string, string>> {
  const isFit = "parameters" in result;
  const drawing = drawingOf(study.problem.domain);
  const omissions = new Set<string>();
  const attempt = <Part>(solve: () => Part): Part | undefined => {
    try {
      if (curves) return solve();
      omissions.add("The model was not run again, so its curves and field are left out.");
    } catch (error) {
      // A run that failed still deserves its report.
      if (!(error instanceof InputError)) throw error;
      omissions.add(`The model could not be drawn: ${error.message}`);
    }
    return undefined;
  };
  const fitted = isFit ? attempt(() => fittedSets(study, result, drawing.isConvex)) : undefined;
  const sets = fitted ?? (isFit ? unfittedSets(study, drawing.isConvex) : []);
  const field = attempt(() => fieldOf(study, result, drawing.sampling));
  const tables: Record<string, string> = isFit
    ? {
        "estimates.csv": estimatesCsv(result),
        "correlations.csv": correlationsCsv(result),
        ...functionCsvs(result),
      }
    : { "values.csv": valuesCsv(result) };
  if (fitted) tables["fitted.csv"] = fittedCsv(fitted, study.problem.steady);
  if (field) tables["field.csv"] = fieldCsv(field);

  const { pageOf } = await import("./page/page.ts");
  const figures = await drawing.figures();
  return {
    "report.html": pageOf({
      result,
      sets,
      field,
      figures,
      set: drawing.set,
      omissions: [...omissions],
      command,
    }),
    "result.json": summarize(result, { json: true }),
    ...tables,
  };
}
