import type { Vector, Workspace } from "@frac/linalg";
import type { SparseVector } from "../space.ts";
import type { CoupledSystem } from "./coupled-system.ts";

export interface Resolution {
  readonly end: number;
  readonly steps: number;
  readonly cells: number;
}

/** The model made discrete. Its state lists H at every node, and then C. */
export interface SoilScheme {
  /** In x. */
  readonly nodes: Float64Array;
  /** (u″)_i = back_i (u_(i−1) − u_i) + forth_i (u_(i+1) − u_i), or the half that each level takes. */
  readonly stencil: { readonly back: Float64Array; readonly forth: Float64Array };
  timeOf(step: number): number;
  /** A reading is the sum of these parts, each at a time that is counted in steps. */
  reading(x: number, time: number): { readonly row: SparseVector; readonly step: number }[];
  start(workspace: Workspace, state: Vector): Stepper;
}

export interface Stepper {
  readonly system: CoupledSystem;
  /** Sets up the next step's equations, from the state. */
  assemble(): void;
}
