export { type FitOptions, fit } from "./fit.ts";
export type { Axis, Discretisation } from "./grid/discretisation.ts";
export { type Settled, type SettleOptions, settle } from "./grid/settle.ts";
export type { Linearization, Model, Readings, Unknown } from "./model.ts";
export type { Alternative, Estimate, Fit, FitProgress, Warning } from "./result.ts";
