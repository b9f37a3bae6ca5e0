export type { Curve } from "./curve/curve.ts";
export { type Evolution, type EvolveOptions, evolve, type Sensor } from "./evolve.ts";
export type { Boundary } from "./interval/boundary.ts";
export { type IntervalOptions, interval } from "./interval/interval.ts";
export type { Changing, Load, Operators, Probe, Space } from "./space.ts";
export { type SteadyOptions, type SteadyState, solveSteady } from "./steady.ts";
export { type CaputoLawOptions, type CaputoTerm, caputoLaw } from "./time/caputo-law.ts";
export type { Forcing, Separable, Source } from "./time/forcing.ts";
export type { Run, TimeLaw } from "./time/time-law.ts";
