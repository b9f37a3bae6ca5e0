import type { Choice } from "../choice/choose.ts";
import { isOperator, type MatrixLike, shapeOf } from "../problem.ts";
import type { ProblemOptions } from "../spectrum/standard-form.ts";
import { decompose } from "./decomposition.ts";
import { type KrylovOptions, solveProjected } from "./hybrid.ts";
import { checkSetting, type QuadraticResult } from "./method.ts";
import { lsqrPath } from "./paths.ts";
import {
  type LandweberSettings,
  landweberMethod,
  landweberResult,
  type StoppingSettings,
  type TikhonovResult,
  type TikhonovSettings,
  type TruncationResult,
  type TruncationSettings,
  tikhonovMethod,
  tikhonovResult,
} from "./settings.ts";

interface SolverOptions extends KrylovOptions {
  /** Default: `"svd"` for a matrix up to about 2000 × 2000 or an operator with a side up to 200. */
  readonly solver?: "svd" | "golub-kahan";
}

/** The options of `tikhonov`. */
export interface TikhonovOptions extends TikhonovSettings, SolverOptions {}
/** The options of `truncatedSvd`. */
export interface TruncationOptions extends TruncationSettings, ProblemOptions {}
/** The options of `landweber`. */
export interface LandweberOptions extends LandweberSettings, SolverOptions {}
/** The options of `lsqr`. */
export interface LsqrOptions extends StoppingSettings, KrylovOptions {}

function usesSvd(matrix: MatrixLike, { solver }: SolverOptions): boolean {
  if (solver === "svd" || solver === "golub-kahan") return solver === "svd";
  if (solver !== undefined) {
    throw new RangeError(`solver must be "svd" or "golub-kahan", but is ${solver}.`);
  }
  const { rows, columns } = shapeOf(matrix);
  const side = Math.min(rows, columns);
  return (
    rows * columns <= 2e7 && side * rows * columns <= 1e10 && (side <= 200 || !isOperator(matrix))
  );
}

/** Minimises ‖Ax − b‖² + λ²‖L(x − prior)‖², choosing λ unless it is given. */
export function tikhonov(
  matrix: MatrixLike,
  data: ArrayLike<number>,
  options: TikhonovOptions = {},
): TikhonovResult {
  const method = tikhonovMethod(options);
  if (usesSvd(matrix, options)) return decompose(matrix, options).tikhonov(data, options);
  return tikhonovResult(solveProjected(matrix, data, method, options));
}

/** Least squares on the largest singular values alone. */
export function truncatedSvd(
  matrix: MatrixLike,
  data: ArrayLike<number>,
  options: TruncationOptions = {},
): TruncationResult {
  return decompose(matrix, options).truncatedSvd(data, options);
}

/** Gradient descent on the misfit, stopped early. Any iterate comes at once, from its closed form. */
export function landweber(
  matrix: MatrixLike,
  data: ArrayLike<number>,
  options: LandweberOptions = {},
): QuadraticResult {
  const method = landweberMethod(options);
  if (usesSvd(matrix, options)) return decompose(matrix, options).landweber(data, options);
  // The kth iterate lies in the kth Krylov space.
  const isFinal = ({ parameter, curve }: Choice, steps: number): boolean =>
    steps >= (curve ? (options.maxIterations ?? Infinity) : parameter);
  return landweberResult(solveProjected(matrix, data, { ...method, isFinal }, options), options);
}

/** Conjugate gradients on the misfit, stopped early. The iterates are also those of CGLS. */
export function lsqr(
  matrix: MatrixLike,
  data: ArrayLike<number>,
  options: LsqrOptions = {},
): QuadraticResult {
  const { iterations: setting = "auto" } = options;
  checkSetting("iterations", setting, "count");
  const fixed = typeof setting === "number";
  const stated = setting === "discrepancy" && (options.sigma ?? options.noise) !== undefined;
  const isFinal = ({ parameter, status }: Choice, steps: number): boolean =>
    fixed ? steps >= parameter : stated && status !== "noise-not-reached";
  const limit = fixed &&
    options.maxIterations === undefined && { maxIterations: Math.max(setting, 1) };
  const method = { setting, path: lsqrPath, isFinal };
  const { parameter, ...result } = solveProjected(matrix, data, method, { ...options, ...limit });
  return { ...result, iterations: Math.min(parameter, result.iterations) };
}
