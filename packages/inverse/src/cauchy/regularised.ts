import { dot } from "@frac/linalg";
import {
  type ChoiceRule,
  type IterationOptions,
  lsqr,
  type QuadraticResult,
  tikhonov,
  truncatedSvd,
} from "@frac/regularization";
import { positive, requireWhole } from "./guards.ts";

/** Each pass makes every column `columns` times as long as the first, and then the rows alike. */
interface Scaling {
  readonly passes?: number;
  readonly columns?: number;
  readonly rows?: number;
}

/** Give at most one of `lambda`, `rank` and `iterations`. With none, λ is chosen from the data. */
export interface RegularizationOptions extends IterationOptions {
  /** Tikhonov's λ, in ‖Ac − b‖² + λ²‖c‖². */
  readonly lambda?: number | ChoiceRule;
  /** Truncate the SVD instead. */
  readonly rank?: number | ChoiceRule;
  /** Stop conjugate gradients early instead. */
  readonly iterations?: number | ChoiceRule;
  /** Scale the columns and rows first. All three numbers default to 1. */
  readonly scaling?: Scaling;
}

/** What was used: one of the three. */
interface Setting {
  readonly lambda?: number;
  readonly rank?: number;
  readonly iterations?: number;
}

export interface Regularized extends Pick<QuadraticResult, "x" | "status" | "message">, Setting {
  /** ‖Ac − b‖, without the scaling. */
  readonly residualNorm: number;
  /** The same over ‖b‖. */
  readonly relativeResidual: number;
}

export const norm = (vector: Float64Array): number => Math.sqrt(dot(vector, vector));

export function solveRegularized(
  matrix: readonly Float64Array[],
  load: Float64Array,
  options: RegularizationOptions & { readonly sigma?: number },
  rule: ChoiceRule = "auto",
): Regularized {
  const { lambda, rank, iterations, scaling, maxIterations, onProgress, signal } = options;
  if ([lambda, rank, iterations].filter((setting) => setting !== undefined).length > 1)
    throw new RangeError("Give only one of lambda, rank and iterations.");
  const { rows, right, factors } = scaled(matrix, load, scaling ?? { passes: 0 });
  // Scaled rows no longer have the stated noise.
  const shared = { maxIterations, onProgress, signal, sigma: scaling ? undefined : options.sigma };
  const solve = (): [QuadraticResult, Setting] => {
    if (rank !== undefined) {
      const result = truncatedSvd(rows, right, { ...shared, rank });
      return [result, { rank: result.rank }];
    }
    if (iterations !== undefined) {
      const result = lsqr(rows, right, { ...shared, iterations });
      return [result, { iterations: result.iterations }];
    }
    const result = tikhonov(rows, right, { ...shared, lambda: lambda ?? rule });
    return [result, { lambda: result.lambda }];
  };
  const [{ x: unscaled, status, message }, setting] = solve();
  const x = unscaled.map((value, j) => value * factors[j]);
  const residualNorm = norm(load.map((value, i) => dot(matrix[i], x) - value));
  const relativeResidual = residualNorm / (norm(load) || 1);
  return { x, status, message, ...setting, residualNorm, relativeResidual };
}

/** The two-sided scaling of Nachaoui and Rashid (2023). Rows and columns of zeros stay as they are. */
function scaled(
  matrix: readonly Float64Array[],
  load: Float64Array,
  scaling: Scaling,
): { rows: Float64Array[]; right: Float64Array; factors: Float64Array } {
  const { passes = 1, columns: byColumn = 1, rows: byRow = 1 } = scaling;
  requireWhole("scaling.passes", passes, 0);
  positive("scaling.columns", byColumn);
  positive("scaling.rows", byRow);
  const levelling = (lengths: number[], scale: number): number[] => {
    const first = lengths.find((length) => length > 0) ?? 1;
    return lengths.map((length) => (length > 0 ? (scale * first) / length : 1));
  };
  let [rows, right, factors] = [[...matrix], load, matrix[0].map(() => 1)];
  for (let pass = 0; pass < passes; pass++) {
    const lengths = Array.from(factors, (_, j) => norm(right.map((_, i) => rows[i][j])));
    const across = levelling(lengths, byColumn);
    factors = factors.map((factor, j) => factor * across[j]);
    rows = rows.map((row) => row.map((entry, j) => entry * across[j]));
    const down = levelling(rows.map(norm), byRow);
    rows = rows.map((row, i) => row.map((entry) => entry * down[i]));
    right = right.map((value, i) => value * down[i]);
  }
  return { rows, right, factors };
}

const DECAYS = [1, 0.8, 0.6, 0.45, 0.3, 0.15, 0.05];
/** Scores within this factor of the least differ by chance, so the fastest decay among them wins. */
const TIE = 1.1;

/**
 * Tikhonov's method for coefficients that fall like decay^degree, with the decay chosen by generalised
 * cross-validation. A plain penalty hardly tells a high mode from a low one on a thin ring, and lets
 * its noise through.
 */
export function solveDecaying(
  matrix: readonly Float64Array[],
  load: Float64Array,
  degrees: readonly number[],
): Regularized {
  const trials = DECAYS.map((decay) => {
    const factors = degrees.map((degree) => decay ** degree);
    const rows = matrix.map((row) => row.map((entry, j) => entry * factors[j]));
    const result = tikhonov(rows, load, { lambda: "gcv" });
    return { factors, result, score: Math.min(...(result.curve?.criterion ?? [])) };
  });
  const least = Math.min(...trials.map(({ score }) => score));
  const { factors, result } = trials.reduce((best, trial) =>
    trial.score <= TIE * least ? trial : best,
  );
  const { x, status, message, lambda, residualNorm } = result;
  return {
    x: x.map((value, j) => value * factors[j]),
    status,
    message,
    lambda,
    residualNorm,
    relativeResidual: residualNorm / (norm(load) || 1),
  };
}
