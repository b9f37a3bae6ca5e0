export { addScaled, distance, dot } from "./dense/arithmetic.ts";
export type { OrthogonalFactor } from "./dense/orthogonal-factor.ts";
export { type Svd, svd } from "./dense/svd.ts";
export { type BandedMatrix, type BandedShape, BandedSolver, solveBanded } from "./direct/banded.ts";
export { Cholesky } from "./direct/cholesky.ts";
export { Lu } from "./direct/lu.ts";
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
export {
  type FourierOptions,
  fft,
  inverseFft,
  inverseRealFft,
  realFft,
} from "./fourier/transforms.ts";
export { solveConjugateGradients } from "./krylov/conjugate-gradients.ts";
export { type GmresOptions, solveGmres } from "./krylov/gmres.ts";
export type { KrylovOptions, KrylovResult, KrylovStatus, SquareOperator } from "./krylov/system.ts";
export type { LinearOperator } from "./operator.ts";
export { SparseCholesky } from "./sparse/cholesky.ts";
export { SparseMatrix } from "./sparse/matrix.ts";
export { SparsePattern, type TripletPlaces } from "./sparse/pattern.ts";
export {
  type EigenOptions,
  type Eigenpairs,
  nearestEigenpairs,
  type Pencil,
} from "./spectral/lanczos.ts";
export type { Vector } from "./workspace/vector.ts";
export { type Workspace, withWorkspace } from "./workspace/workspace.ts";
