export interface Warning {
  readonly code: string;
  readonly message: string;
  /** The parameters that it concerns. */
  readonly parameters: readonly string[];
}

export interface GridReport {
  readonly cells: number;
  /** Absent for a steady problem, as are the two below. */
  readonly steps?: number;
  readonly end?: number;
  /** Whether early times were taken from shorter runs of as many steps. */
  readonly earlyRuns?: boolean;
}

/** What every result holds. All of a result survives JSON: null stands for an unknown number. */
export interface Outcome {
  readonly version: 1;
  readonly title?: string;
  /** `"converged"`, or the reason why not. */
  readonly status: string;
  readonly message: string;
  readonly grid: GridReport;
  readonly warnings: readonly Warning[];
}

export interface SolveResult extends Outcome {
  readonly values: readonly {
    readonly x: number;
    readonly t?: number;
    readonly u: number | null;
    /** How far u would still move on an infinitely fine grid; null if the file fixes the grid. */
    readonly gridShift: number | null;
  }[];
}

export interface ParameterReport {
  readonly value: number;
  /** null if the data do not determine the parameter. */
  readonly standardError: number | null;
  /** 95%; null for an open end. */
  readonly interval: readonly [number | null, number | null];
  readonly gridShift: number | null;
}

export interface FitResult extends Outcome {
  readonly rms: number | null;
  readonly parameters: Readonly<Record<string, ParameterReport>>;
  readonly fixed: Readonly<Record<string, number>>;
  readonly readings: number;
  readonly solves: number;
}

export function orNull(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? value : null;
}

export function gridReport(grid: Required<Omit<GridReport, "end">>, end: number): GridReport {
  return grid.steps === 0 ? { cells: grid.cells } : { ...grid, end };
}
