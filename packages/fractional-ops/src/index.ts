export type { MemoryOptions } from "./caputo/exponential-sum.ts";
export { type CaputoMemoryOptions, caputoMemory, type Memory } from "./caputo/memory.ts";
export type { Scheme } from "./caputo/schemes.ts";
export { type CaputoOperator, caputoWeights } from "./caputo/weights.ts";
export { grunwaldWeights } from "./derivatives/grunwald-weights.ts";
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
