export { checkGradient, type GradientCheck, type GradientCheckOptions } from "./check-gradient.ts";
export { type MultiStartOptions, multiStart, polished } from "./combine.ts";
export type { Bounds, Progress, Result, SearchOptions, Status, StopRule } from "./contract.ts";
export { type AdamOptions, adam } from "./descent/adam.ts";
export {
  type ConjugateGradientOptions,
  conjugateGradient,
  steepestDescent,
} from "./descent/conjugate-gradient.ts";
export { lbfgs } from "./descent/lbfgs.ts";
export type { LineSearch } from "./descent/line-search.ts";
export { type NesterovOptions, nesterov } from "./descent/nesterov.ts";
export { type NewtonOptions, newton } from "./descent/newton.ts";
export { type SubgradientOptions, subgradientDescent } from "./descent/subgradient.ts";
export type { MinimizeOptions, MinimizeResult, Objective } from "./drive.ts";
export {
  type LeastSquaresOptions,
  type LeastSquaresResult,
  leastSquares,
} from "./least-squares/least-squares.ts";
export { minimize, minimizeAsync } from "./minimize.ts";
export { nelderMead } from "./nelder-mead.ts";
export { type AntColonyOptions, antColony } from "./population/ant-colony.ts";
export { type CmaEsOptions, cmaEs } from "./population/cma-es.ts";
export type { PopulationMethod, PopulationOptions } from "./population/method.ts";
export { type ParticleSwarmOptions, particleSwarm } from "./population/particle-swarm.ts";
export type { Population, SavedSearch } from "./population/population.ts";
export { Random, type RandomState } from "./random.ts";
export { findRoot, type RootOptions } from "./scalar/find-root.ts";
export { minimizeScalar } from "./scalar/minimize-scalar.ts";
export type { ScalarOptions, ScalarResult } from "./scalar/scalar.ts";
export type { Method, Point, Settings } from "./search.ts";
export {
  type DiscrepancyOptions,
  stopAtDiscrepancy,
  stopAtValue,
  stopWhenIdle,
} from "./stopping.ts";
