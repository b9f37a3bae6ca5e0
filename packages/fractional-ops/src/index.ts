export type { MemoryOptions } from "./caputo/exponential-sum.ts";
export { type CaputoMemoryOptions, caputoMemory, type Memory } from "./caputo/memory.ts";
export type { CaputoScheme } from "./caputo/schemes.ts";
export { type CaputoOperator, caputoWeights } from "./caputo/weights.ts";
export { fractalDerivative } from "./derivatives/fractal-derivative.ts";
export { type GrunwaldOptions, grunwaldLetnikov } from "./derivatives/grunwald-letnikov.ts";
export { grunwaldWeights } from "./derivatives/grunwald-weights.ts";
export type { PointValue } from "./derivatives/of-function.ts";
export { caputo, fractionalIntegral, riemannLiouville } from "./derivatives/one-sided.ts";
export type { DerivativeOptions, Grid, Place, SidedOptions } from "./derivatives/options.ts";
export { riesz } from "./derivatives/riesz.ts";
export {
  type ImplicitOptions,
  implicit,
  type OdeFunction,
  type OdeMethod,
  predictorCorrector,
} from "./ode/method.ts";
export type { OdeOptions, OdeTerm } from "./ode/problem.ts";
export { type OdeSolution, type OdeStatus, solveOde } from "./ode/solve-ode.ts";
export {
  type BesselOptions,
  besselI,
  besselJ,
  besselK,
  besselY,
  type ModifiedBesselOptions,
} from "./special/bessel/bessel.ts";
export { type BesselZerosOptions, besselJZeros } from "./special/bessel/zeros.ts";
export { type Complex, complex } from "./special/complex.ts";
export { invertLaplace, type LaplaceOptions } from "./special/laplace.ts";
export {
  type MittagLefflerOptions,
  mittagLeffler,
} from "./special/mittag-leffler/mittag-leffler.ts";
