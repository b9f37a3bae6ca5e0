// What only the other packages of frac need. It may change in any release.

export { requireOneOf } from "./contract.ts";
export { beginLeastSquares } from "./least-squares/least-squares.ts";
export { lockstep } from "./lockstep.ts";
