import type { Status } from "@frac/optim";

/** One fitted number, with its uncertainty. */
export interface Estimate {
  readonly name: string;
  readonly value: number;
  /** Allows for correlated residuals. Infinity if the data do not determine the value. */
  readonly standardError: number;
  /** The textbook's, which takes the residuals to be independent and alike. */
  readonly plainStandardError: number;
  /** 95%, inside the bounds. */
  readonly interval: readonly [number, number];
  /** How far the value would still move on an infinitely fine grid. */
  readonly gridShift?: number;
}

/** A reason to doubt a result, with a code that a program can test. */
export interface Warning {
  readonly code:
    | "on-bound"
    | "not-identifiable"
    | "grid-shift"
    | "structured-residuals"
    | "sigma-too-small"
    | "blind-region"
    | "several-minima"
    | "interval-failed";
  readonly message: string;
  readonly parameters: readonly string[];
}

/** Other values for the unknowns, and how they fare against the estimates. */
export interface Alternative {
  readonly status: Status;
  readonly x: Float64Array;
  readonly rms: number;
  /** The chance that noise alone makes them fit this much worse, if they were true. */
  readonly pValue: number;
}

/** What is known at any moment of a fit. */
export interface FitProgress<Grid> {
  readonly estimates: Estimate[];
  readonly rms: number;
  readonly grid: Grid;
}

/** The solves that a fit has asked for, on any back end and from a checkpoint alike. */
export interface Effort {
  readonly solves: number;
  /** Those of them that the `roughBackend` made. */
  readonly roughSolves: number;
}

/** What `fit` gives: the estimates and how far to trust them. */
export interface Fit<Grid = undefined> extends FitProgress<Grid>, Effort {
  readonly status: Status | "grid-limit";
  readonly message: string;
  readonly correlations: Float64Array[];
  readonly prediction: Float64Array;
  /** For each set of readings. */
  readonly residuals: readonly { readonly rms: number; readonly autocorrelation: number }[];
  /** The best fit of the `simpler` model, if one was asked for and could be solved. */
  readonly simpler?: Alternative;
  readonly otherMinima: Alternative[];
  readonly warnings: Warning[];
}
