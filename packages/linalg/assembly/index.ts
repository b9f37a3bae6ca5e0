// Pointers are byte addresses. Vectors are 64-byte aligned and padded to whole blocks of 8 numbers.
export { factorBanded, solveBanded } from "./banded";
export { factorCellTree, sweepCells } from "./cell-tree";
export { factorCholesky } from "./cholesky";
export { addComplexSymmetricProduct } from "./complex-symmetric";
export { advanceFilter, advanceTails } from "./filter";
export {
  multiplyComplex,
  passOf2,
  passOf3,
  passOf4,
  passOf5,
  reflectComplex,
  untangle,
} from "./fourier";
export { eliminateFront, solveFronts } from "./fronts";
export {
  foldLines,
  gatherLines,
  scatterLines,
  sweepAbreast,
  sweepLines,
  unfoldLines,
} from "./lines";
export { reducePanel, reflect, rotate } from "./orthogonal";
export { addSparseProduct, factorSparse, solveSparse } from "./sparse";
export { factorTridiagonals, sweepTridiagonal, sweepTridiagonals } from "./tridiagonal";
export { addDifferences, addProduct, addScaled, combine, copy, multiply } from "./vector";
