export type { LinearOperator } from "@frac/linalg";
export { estimateNoise } from "./noise.ts";
export type { MatrixLike, WeightOptions } from "./problem.ts";
export type { Curve, IterationOptions, NoiseOptions, Progress, Result, Status } from "./result.ts";
