import { addScaled, svd } from "@frac/linalg";
import { denseOperator, type MatrixLike, norm, requirePositive, toDense } from "../problem.ts";
import { padded, times } from "../spectrum/operators.ts";
import { significantValues, spectrumOf } from "../spectrum/spectrum.ts";
import { type ProblemOptions, StandardForm } from "../spectrum/standard-form.ts";
import {
  checkSetting,
  type DataOptions,
  type Method,
  type QuadraticResult,
  type Solved,
  solveSpectrum,
} from "./method.ts";
import { truncationPath } from "./paths.ts";
import {
  type LandweberSettings,
  landweberMethod,
  landweberResult,
  type TikhonovResult,
  type TikhonovSettings,
  type TruncationResult,
  type TruncationSettings,
  tikhonovMethod,
  tikhonovResult,
} from "./settings.ts";
import { type Modes, modesOf, type Uncertainty, uncertaintyOf } from "./uncertainty.ts";

/** A matrix with its weights and penalty, factored once for any data and any parameter. */
export interface Decomposition {
  /** Those above round-off, descending. With a penalty, they are the generalised ones. */
  readonly singularValues: Float64Array;
  tikhonov(data: ArrayLike<number>, settings?: TikhonovSettings): TikhonovResult;
  truncatedSvd(data: ArrayLike<number>, settings?: TruncationSettings): TruncationResult;
  landweber(data: ArrayLike<number>, settings?: LandweberSettings): QuadraticResult;
  /** Of Tikhonov's solution. A result that has a `sigma` can be passed as it is. */
  uncertainty(at: { readonly lambda: number; readonly sigma?: number }): Uncertainty;
}

/** Factors a problem in O(n³), after which each solution costs O(n²). */
export function decompose(matrix: MatrixLike, options: ProblemOptions = {}): Decomposition {
  const dense = toDense(matrix);
  const form = new StandardForm(denseOperator(dense), options);
  const factors = svd(form.entries(dense));
  const values = significantValues(form, factors);
  let modes: Modes | undefined;

  function solve(data: ArrayLike<number>, method: Method, settings: DataOptions): Solved {
    const { rhs, base } = form.reduce(data, settings.prior);
    const { y, ...outcome } = solveSpectrum(spectrumOf(form, factors, rhs), method, settings);
    addScaled(base, 1, form.lift(times(factors.right, padded(y, form.columns))));
    return { ...outcome, x: base, penaltyNorm: norm(y), iterations: 0 };
  }

  return {
    singularValues: values.slice(),
    tikhonov: (data, settings = {}) =>
      tikhonovResult(solve(data, tikhonovMethod(settings), settings)),
    landweber: (data, settings = {}) =>
      landweberResult(solve(data, landweberMethod(settings), settings), settings),
    truncatedSvd(data: ArrayLike<number>, settings: TruncationSettings = {}): TruncationResult {
      const { rank: setting = "auto" } = settings;
      checkSetting("rank", setting, "count");
      const { parameter, ...result } = solve(data, { setting, path: truncationPath }, settings);
      return { ...result, rank: Math.min(parameter, values.length) };
    },
    uncertainty({ lambda, sigma }): Uncertainty {
      if (lambda !== 0) requirePositive("lambda", lambda);
      if (sigma === undefined) {
        throw new RangeError('The uncertainty needs sigma; state it, or let "auto" estimate it.');
      }
      requirePositive("sigma", sigma);
      modes ??= modesOf(form, factors, values);
      return uncertaintyOf(form, modes, values, lambda, sigma);
    },
  };
}
