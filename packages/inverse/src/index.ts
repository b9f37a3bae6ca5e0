export type { Answer, Backend, Checkpoint, Solve } from "./batch/backend.ts";
export {
  type BlockDescent,
  type BlockDescentOptions,
  type BlockProgress,
  blockDescent,
} from "./block-descent.ts";
export {
  fundamentalSolutions,
  type Jet,
  planeMonomials,
  ringBessels,
  ringHarmonics,
  type TrialFunctions,
} from "./cauchy/bases.ts";
export { type HaarCauchyOptions, type HaarCauchyResult, haarCauchy } from "./cauchy/haar-cauchy.ts";
export {
  findInnerBoundary,
  type InnerBoundary,
  type InnerBoundaryOptions,
} from "./cauchy/inner-boundary.ts";
export { type LayeredOptions, type LayeredSolution, solveLayers } from "./cauchy/layers.ts";
export { type CauchyOptions, type CauchySolution, solveCauchy } from "./cauchy/meshless.ts";
export { type FitAsyncOptions, type FitOptions, fit, fitAsync } from "./fit.ts";
export {
  type Basis,
  bernsteinBasis,
  gridBasis,
  kernelBasis,
  polynomialBasis,
  splineBasis,
  trigonometricBasis,
  vertexBasis,
} from "./functions/bases.ts";
export {
  type Experiment,
  evolutionModel,
  jacobianOf,
  type Sampled,
  type Trial,
  type VaryingControl,
} from "./functions/evolution-model.ts";
export { type RecoverOptions, recover } from "./functions/recover.ts";
export type { FunctionEstimate, Recovery } from "./functions/recovery.ts";
export type { UnknownFunction } from "./functions/unknowns.ts";
export type { SeriesAxis, Smooth } from "./galerkin/axis.ts";
export {
  type ResidualTerm,
  type RitzGalerkinOptions,
  type RitzGalerkinResult,
  ritzGalerkin,
} from "./galerkin/ritz-galerkin.ts";
export type { Axis, Discretization } from "./grid/discretisation.ts";
export { type Settled, type SettleOptions, settle } from "./grid/settle.ts";
export type { DifferentiableModel, Linearization, Model, Readings, Unknown } from "./model.ts";
export type { Alternative, Estimate, Fit, FitProgress, Warning } from "./result.ts";
