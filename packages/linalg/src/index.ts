export { type BandedMatrix, type BandedShape, BandedSolver, solveBanded } from "./direct/banded.ts";
export { Cholesky } from "./direct/cholesky.ts";
export { SingularMatrixError } from "./direct/singular.ts";
export {
  solveTridiagonal,
  type TridiagonalMatrix,
  TridiagonalSolver,
} from "./direct/tridiagonal.ts";
export { FourierPlan, fastLength } from "./fourier/plan.ts";
export { RealFourierPlan } from "./fourier/real-plan.ts";
export {
  convolve,
  multiplyToeplitz,
  type ToeplitzMatrix,
  ToeplitzOperator,
} from "./fourier/toeplitz.ts";
export { fft, inverseFft, inverseRealFft, realFft } from "./fourier/transforms.ts";
export { IncrementFilter, type RecursiveWeights } from "./increment-filter.ts";
export type { LinearOperator } from "./operator.ts";
export { gaussRule, type QuadratureRule } from "./spectral/gauss-rule.ts";
export type { Vector } from "./workspace/vector.ts";
export { type Workspace, withWorkspace } from "./workspace/workspace.ts";
