import type { ChoiceCurve } from "@frac/regularization";
import type { Estimate, Warning } from "../result.ts";
import type { Ending } from "./task.ts";
import type { PenaltyName } from "./unknowns.ts";

/** One recovered function, with its band. */
export interface FunctionEstimate {
  readonly name: string;
  /** The points of its support, one array for each coordinate, and the axes if they form a product. */
  readonly points: readonly Float64Array[];
  readonly axes?: readonly Float64Array[];
  readonly values: Float64Array;
  readonly coefficients: Float64Array;
  readonly penalty?: PenaltyName;
  /** 95% at each point, for a truth about as rough as the penalty expects. */
  readonly band?: { readonly lower: Float64Array; readonly upper: Float64Array };
  /** 1 where the data say nothing. */
  readonly blind?: Uint8Array;
}

/** What `recover` gives: the functions, the numbers and how far to trust them. */
export interface Recovery<Grid = undefined> {
  readonly status: Ending | "grid-limit";
  readonly message: string;
  readonly functions: FunctionEstimate[];
  readonly estimates: Estimate[];
  /** Between the numbers. */
  readonly correlations: Float64Array[];
  /** All unknowns, as the model takes them. */
  readonly x: Float64Array;
  readonly prediction: Float64Array;
  readonly rms: number;
  readonly residuals: readonly { readonly rms: number; readonly autocorrelation: number }[];
  readonly regularization?: {
    readonly lambda: number;
    readonly rule: "given" | "discrepancy" | "auto";
    /** The noise of one weighted reading, as stated or as estimated. */
    readonly sigma: number;
    readonly curve?: ChoiceCurve;
  };
  readonly grid: Grid;
  readonly warnings: Warning[];
}
