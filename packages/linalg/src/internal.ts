// What only the other packages of frac need. It may change in any release.
export { orthogonalize } from "./dense/arithmetic.ts";
export { ComplexSymmetricMatrix } from "./dense/complex-symmetric.ts";
export { pieceOf } from "./dense/piece.ts";
export type { CellMatrix } from "./direct/cell-matrix.ts";
export { type CellPattern, cellsAt, unknownsAt } from "./direct/cell-pattern.ts";
export { type CellTreeOptions, CellTreeSolver } from "./direct/cell-tree.ts";
export { type FivePointOptions, FivePointSolver } from "./grid/five-point.ts";
export {
  type Couplings,
  type FivePointMatrix,
  type GridShape,
  LineSolver,
  transposeCouplings,
} from "./grid/lines.ts";
export { IncrementFilter, type RecursiveWeights } from "./increment-filter.ts";
export { solveComplex } from "./krylov/complex.ts";
export { type LineRule, reducedGaussRule } from "./spectral/gauss-rule.ts";
