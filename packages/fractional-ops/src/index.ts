export type { MemoryOptions } from "./caputo/exponential-sum.ts";
export { type CaputoMemoryOptions, caputoMemory, type Memory } from "./caputo/memory.ts";
export type { Scheme } from "./caputo/schemes.ts";
export { type CaputoOperator, caputoWeights } from "./caputo/weights.ts";
export { grunwaldWeights } from "./derivatives/grunwald-weights.ts";
