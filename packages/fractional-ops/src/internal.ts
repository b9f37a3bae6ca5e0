// What only the other packages of frac need. It may change in any release.
export { exponentialSum } from "./caputo/exponential-sum.ts";
export {
  type UnevenMemory,
  type UnevenMemoryOptions,
  type UnevenWeights,
  unevenCaputoMemory,
  unevenCaputoWeights,
} from "./caputo/uneven-memory.ts";
export { gaussLegendre } from "./special/gauss-legendre.ts";
