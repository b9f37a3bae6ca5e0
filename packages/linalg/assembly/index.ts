// Pointers are byte addresses. Vectors are 64-byte aligned and padded to whole blocks of 8 numbers.
export { factorBanded, solveBanded } from "./banded";
export { advanceFilter } from "./filter";
export { sweepTridiagonal } from "./tridiagonal";
export { addProduct, addScaled, multiply } from "./vector";
export { multiplyComplex, passOf2, passOf3, passOf4, passOf5, reflectComplex, untangle } from "./fourier";
