import { dot } from "@frac/linalg";
import { leastSquares } from "@frac/optim";
import { type ProductCase, rmsError, slabOf, solved } from "./product-source.ts";

/** Steps, and also cells. The unknowns are r on each step and then s on each cell. */
const N = 20;

export interface Attempt {
  readonly lambda: number;
  /** Default: r = 1, and s at its known value. */
  readonly start?: "zero" | "truth";
  /** Takes s at the sensor as the mean of two cells, as the paper does, instead of interpolating. */
  readonly twoCellMean?: boolean;
  /** Applied to the sensor's log, and to the final profile. */
  readonly noise?: (clean: Float64Array) => Float64Array;
}

export type Inversion = (attempt: Attempt) => Record<"objective" | "r" | "s", number>;

/** Second differences inside, and first differences in the first and last rows. */
function hybrid(values: Float64Array): Float64Array {
  return values.map((v, k) => 2 * v - (values[k - 1] ?? v) - (values[k + 1] ?? v));
}

function halves(x: Float64Array): Float64Array[] {
  return [x.subarray(0, N), x.subarray(N)];
}

function applied(rows: Float64Array[], vector: Float64Array): Float64Array {
  return vector.map((_, j) => dot(rows[j], vector));
}

/** Minimises |u − data|² + (s(sensor) − known)² + λ (|R r|² + |R s|²), and gives the rms errors. */
export function productTikhonov(problem: ProductCase): Inversion {
  const { length, end, sensor, u = solved(problem, N) } = problem;
  const { times, centres, response } = slabOf(problem, N);
  const points = [...[...times].map((t) => [sensor, t]), ...[...centres].map((x) => [x, end])];
  const rows = points.map(([x, t]) => response(x, t).source);
  const byStep = rows.map((row) => Array.from(times, (_, j) => row.subarray(j * N, (j + 1) * N)));
  const byCell = rows.map((row) =>
    Array.from(centres, (_, k) => times.map((__, j) => row[j * N + k])),
  );
  const clean = [times.map((t) => u(sensor, t)), centres.map((x) => u(x, end))];
  const truth = Float64Array.of(...times.map(problem.r), ...centres.map(problem.s));
  const known = problem.s(sensor);

  return ({ lambda, start, twoCellMean, noise }) => {
    const data = clean.flatMap((part) => [...(noise?.(part) ?? part)]);
    const place = (twoCellMean ? Math.floor((N * sensor) / length) : (N * sensor) / length) - 0.5;
    const hat = centres.map((_, k) => Math.max(1 - Math.abs(k - place), 0));
    const roughness = (x: Float64Array): number[] =>
      halves(x).flatMap((half) => [...hybrid(half).map((value) => Math.sqrt(lambda) * value)]);
    const residuals = (x: Float64Array): number[] => {
      const [r, s] = halves(x);
      const misfit = byStep.map((steps, i) => dot(r, applied(steps, s)) - data[i]);
      return [...misfit, dot(hat, s) - known, ...roughness(x)];
    };
    const linearRows = Array.from(truth, (_, j) => {
      const unit = truth.map((__, k) => Number(k === j));
      return [hat[j - N] ?? 0, ...roughness(unit)];
    });
    const jacobian = (x: Float64Array): number[][] => {
      const [r, s] = halves(x);
      return linearRows.map((rest, j) =>
        (j < N
          ? byStep.map((steps) => dot(steps[j], s))
          : byCell.map((cells) => dot(cells[j - N], r))
        ).concat(rest),
      );
    };
    const flat = truth.map((_, k) => (start === "zero" ? 0 : k < N ? 1 : known));
    const options = { start: start === "truth" ? truth : flat, jacobian };
    const fit = leastSquares(residuals, { ...options, tolerance: noise ? 1e-2 : 1e-4 });
    if (fit.status !== "converged") throw new Error(fit.message);
    return {
      objective: fit.value,
      r: rmsError(fit.x, times, problem.r),
      s: rmsError(fit.x.subarray(N), centres, problem.s),
    };
  };
}
