export type { LinearOperator } from "@frac/linalg";
export type { ChoiceRule } from "./choice/path.ts";
export { type CoupledDiffusionResult, coupledDiffusion } from "./diffusion/coupled-diffusion.ts";
export type { CoupledDiffusionOptions } from "./diffusion/settings.ts";
export {
  type FilterSymbol,
  type FourierFilterOptions,
  fourierFilter,
} from "./filter/fourier-filter.ts";
export { type HomotopyOptions, sigmoidHomotopy } from "./filter/homotopy.ts";
export { type HomotopyFitOptions, homotopyFit } from "./filter/homotopy-fit.ts";
export { exponentialKernel, type SidewaysWidthOptions, sidewaysWidth } from "./filter/kernels.ts";
export { estimateNoise } from "./noise.ts";
export type { MatrixLike, WeightOptions } from "./problem.ts";
export { type BoundedTikhonovOptions, boundedTikhonov } from "./proximal/bounded-tikhonov.ts";
export { type ChambollePockOptions, chambollePock } from "./proximal/chambolle-pock.ts";
export {
  type ElasticNetOptions,
  type ElasticNetResult,
  elasticNet,
} from "./proximal/elastic-net.ts";
export { type FistaOptions, fista } from "./proximal/fista.ts";
export { type LeastAbsoluteOptions, leastAbsolute } from "./proximal/least-absolute.ts";
export {
  type ProximalMap,
  proximalAbsolute,
  proximalBounds,
  proximalGroups,
  proximalSquare,
  type ValueBounds,
} from "./proximal/maps.ts";
export type { PenalizedResult } from "./proximal/path.ts";
export type { OptimalResult } from "./proximal/stopping.ts";
export { type TotalVariationOptions, totalVariation } from "./proximal/total-variation.ts";
export { type Decomposition, decompose } from "./quadratic/decomposition.ts";
export type { QuadraticResult } from "./quadratic/method.ts";
export type { TikhonovResult, TruncationResult } from "./quadratic/settings.ts";
export {
  type LandweberOptions,
  type LsqrOptions,
  landweber,
  lsqr,
  type TikhonovOptions,
  type TruncationOptions,
  tikhonov,
  truncatedSvd,
} from "./quadratic/solvers.ts";
export type { Uncertainty } from "./quadratic/uncertainty.ts";
export type {
  ChoiceCurve,
  IterationOptions,
  NoiseOptions,
  RegularizationProgress,
  RegularizationResult,
  RegularizationStatus,
} from "./result.ts";
export type { ProblemOptions } from "./spectrum/standard-form.ts";
