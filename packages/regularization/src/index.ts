export type { LinearOperator } from "@frac/linalg";
export {
  type FilterSymbol,
  type FourierFilterOptions,
  fourierFilter,
} from "./filter/fourier-filter.ts";
export { type HomotopyOptions, sigmoidHomotopy } from "./filter/homotopy.ts";
export { exponentialKernel, type SidewaysWidthOptions, sidewaysWidth } from "./filter/kernels.ts";
export { estimateNoise } from "./noise.ts";
export type { MatrixLike, WeightOptions } from "./problem.ts";
export type { Curve, IterationOptions, NoiseOptions, Progress, Result, Status } from "./result.ts";
