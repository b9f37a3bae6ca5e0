export type { Bounds, Progress, Result, SearchOptions, Status } from "./contract.ts";
export {
  type LeastSquaresOptions,
  type LeastSquaresResult,
  leastSquares,
} from "./least-squares/least-squares.ts";
export { Random, type RandomState } from "./random.ts";
