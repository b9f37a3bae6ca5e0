import { version } from "../package.json";
import type { FitSettings } from "./problem/fit-settings.ts";
import type { Problem } from "./problem/problem.ts";

/** A reason to doubt a result, with a code that a program can test. */
export interface StudyWarning {
  readonly code: string;
  readonly message: string;
  /** The parameters that it concerns. */
  readonly parameters: readonly string[];
}

/** The grid on which a result was computed. */
export interface GridReport {
  readonly cells: number;
  /** Of a rectangle: its cells along x and along y. */
  readonly shape?: readonly [number, number];
  /** Of a fractal. */
  readonly level?: number;
  /** Absent for a steady problem, as are the two below. The contour method has only `end`. */
  readonly steps?: number;
  readonly end?: number;
  /** Whether early times were taken from shorter runs of as many steps. */
  readonly earlyRuns?: boolean;
}

/** What it takes to repeat a run. */
export interface Provenance {
  /** The version of @frac/study. */
  readonly frac: string;
  readonly file: string;
  /** The problem file's text. */
  readonly problem: string;
  readonly set: Readonly<Record<string, number>>;
}

/** What every result holds. All of a result survives JSON: null stands for an unknown number. */
export interface Outcome {
  readonly version: 1;
  readonly title?: string;
  /** `"converged"`, or the reason why not. */
  readonly status: string;
  readonly message: string;
  readonly grid: GridReport;
  readonly warnings: readonly StudyWarning[];
  readonly run: Provenance;
}

/** What `solveStudy` gives: u at each place that was asked for. */
export interface SolveResult extends Outcome {
  readonly values: readonly {
    readonly x: number;
    readonly y?: number;
    readonly z?: number;
    readonly t?: number;
    readonly u: number | null;
    /** How far u would still move on an infinitely fine grid; null if the file fixes the grid. */
    readonly gridShift: number | null;
  }[];
}

/** One fitted number, with its uncertainty. */
export interface ParameterReport {
  readonly value: number;
  /** Allows for correlated residuals. null if the data do not determine the parameter. */
  readonly standardError: number | null;
  /** The textbook's, which takes the residuals to be independent. */
  readonly plainStandardError: number | null;
  /** 95%; null for an open end. */
  readonly interval: readonly [number | null, number | null];
  readonly gridShift: number | null;
}

/** How one [[observe]] took part. */
export interface DataReport {
  readonly file: string;
  readonly column: string;
  readonly used: number;
  /** Rows with an empty cell, and rows that `where` left out. */
  readonly missing: number;
  readonly excluded: number;
  readonly rms: number | null;
  /** Between neighbouring residuals. */
  readonly autocorrelation: number | null;
}

/** Another set of values for all the unknowns, on the same grid. */
export interface Alternative {
  readonly rms: number | null;
  readonly parameters: Readonly<Record<string, number>>;
}

/** How the fit compares with a simpler model's. */
export interface ComparisonReport {
  /** The best fit with every fitted order held at 1. */
  readonly classical: Alternative & { readonly status: string };
  /** The chance of so large a gain from noise alone, if the classical model were true. */
  readonly pValue: number | null;
  /** Whether the data support the fractional model; null if that could not be judged. */
  readonly supported: boolean | null;
  readonly message: string;
}

/** A recovered function. Every array has one entry for each of its points. */
export interface FunctionReport {
  /** The points' coordinates, by the names of the function's variables and in their order. */
  readonly grid: Readonly<Record<string, readonly number[]>>;
  /** How many points lie along each variable, the last running fastest. Absent on a fractal. */
  readonly shape?: readonly number[];
  readonly values: readonly number[];
  /** In a basis other than the grid: the weight of each of its members, however many they are. */
  readonly coefficients?: readonly number[];
  /** These three are absent from an unfinished result. */
  readonly penalty?: "smooth" | "small" | "sparse" | "edges";
  /** 95% at each point, for a truth about as rough as the penalty expects. null for an open end. */
  readonly band?: Readonly<Record<"lower" | "upper", readonly (number | null)[]>>;
  /** Where the data say nothing, and the values only follow the penalty. */
  readonly blind?: readonly boolean[];
}

/** How strongly the unknown functions were regularised, and by which rule. */
export interface RegularizationReport {
  readonly lambda: number;
  readonly rule: "given" | "discrepancy" | "auto";
  /** The noise of one weighted reading, as stated or as estimated. */
  readonly sigma: number;
  /** The L-curve: for each λ that was tried, the sizes of the residual and of the penalty. */
  readonly curve?: Readonly<Record<"lambda" | "residual" | "penalty", readonly number[]>>;
}

/** What `fitStudy` gives: the estimates and how far to trust them. */
export interface FitResult extends Outcome {
  /** These two are present only if the problem has unknown functions. */
  readonly functions?: Readonly<Record<string, FunctionReport>>;
  readonly regularization?: RegularizationReport;
  readonly rms: number | null;
  /** In the order of the problem file. */
  readonly parameters: Readonly<Record<string, ParameterReport>>;
  readonly correlations: Readonly<Record<string, Readonly<Record<string, number | null>>>>;
  readonly fixed: Readonly<Record<string, number>>;
  /** Only when an order is fitted. */
  readonly comparison?: ComparisonReport;
  /** Other minima that were found, best first. */
  readonly otherMinima: readonly Alternative[];
  readonly data: readonly DataReport[];
  readonly readings: number;
  readonly solves: number;
  /** Only if a GPU ran the global search: which one, and how many of the solves it made. */
  readonly gpu?: { readonly adapter: string; readonly solves: number };
  /** The [fit] table as it was applied, with its defaults and the seed. */
  readonly settings: Required<Omit<FitSettings, "lambda">> & Pick<FitSettings, "lambda">;
}

export function provenanceOf({ file, text, set }: Problem): Provenance {
  return { frac: version, file, problem: text, set: Object.fromEntries(set) };
}

export function orNull(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? value : null;
}

export function gridReport(
  { domain, steady }: Problem,
  grid: Required<Omit<GridReport, "end" | "level" | "shape">>,
  end: number,
): GridReport {
  const space = { cells: grid.cells, ...domain.resolution.describe?.(grid.cells) };
  if (steady) return space;
  return grid.steps === 0 ? { ...space, end } : { ...space, ...grid, end };
}
