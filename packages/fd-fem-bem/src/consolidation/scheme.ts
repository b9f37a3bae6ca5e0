import { TridiagonalSolver, type Vector, type Workspace } from "@frac/linalg";
import type { SparseVector } from "../space.ts";
import type { Soil } from "./soil.ts";

export interface Resolution {
  readonly end: number;
  readonly steps: number;
  readonly cells: number;
}

/** The model made discrete. Its state lists H at every node, and then C. */
export interface SoilScheme {
  /** In x. */
  readonly nodes: Float64Array;
  timeOf(step: number): number;
  /** A reading is the sum of these parts, each at a time that is counted in steps. */
  reading(x: number, time: number): { readonly row: SparseVector; readonly step: number }[];
  /** Returns what advances the state by one step. */
  start(workspace: Workspace, state: Vector): () => void;
}

/** (u″)_i = back_i (u_(i−1) − u_i) + forth_i (u_(i+1) − u_i). */
export interface Stencil {
  readonly back: Float64Array;
  readonly forth: Float64Array;
}

/** One field's equations. The first and last rows hold the boundary values. */
class FieldSystem {
  /** What ties each inner node to the one before it, and to the one after. */
  readonly before: Float64Array;
  readonly after: Float64Array;
  readonly rhs: Vector;
  private readonly matrix: Record<"lower" | "diagonal" | "upper", Float64Array>;
  private readonly solver: TridiagonalSolver;

  constructor(workspace: Workspace, size: number) {
    this.before = new Float64Array(size);
    this.after = new Float64Array(size);
    this.rhs = workspace.vector(size);
    const [lower, upper] = [new Float64Array(size - 1), new Float64Array(size - 1)];
    this.matrix = { lower, diagonal: new Float64Array(size).fill(1), upper };
    this.solver = new TridiagonalSolver(workspace, size);
  }

  /** Prepares shift · u_i + before_i (u_i − u_(i−1)) + after_i (u_i − u_(i+1)) = rhs_i. */
  factor(shift: number): void {
    const { before, after } = this;
    const { lower, diagonal, upper } = this.matrix;
    for (let i = 1; i < upper.length; i++) {
      lower[i - 1] = -before[i];
      diagonal[i] = shift + before[i] + after[i];
      upper[i] = -after[i];
    }
    this.solver.factor(this.matrix);
  }

  /** Solves with that value at the inlet and 0 at the far end. The result is a live view. */
  solve(inlet: number): Float64Array {
    const { values } = this.rhs;
    values[0] = inlet;
    values[values.length - 1] = 0;
    this.solver.solve(this.rhs);
    return values;
  }
}

/** A step's two systems. The caller fills in the salt's ties and both right-hand sides. */
export class CoupledSystem {
  readonly head: FieldSystem;
  readonly salt: FieldSystem;
  private readonly soil: Soil;
  private readonly stencil: Stencil;
  private headLead = Number.NaN;

  constructor(workspace: Workspace, soil: Soil, stencil: Stencil) {
    this.soil = soil;
    this.stencil = stencil;
    this.head = new FieldSystem(workspace, stencil.back.length);
    this.salt = new FieldSystem(workspace, stencil.back.length);
    this.head.before.set(stencil.back.map((value) => soil.consolidation * value));
    this.head.after.set(stencil.forth.map((value) => soil.consolidation * value));
  }

  /** Solves for the salt, and then for the head that it drives. `lead` is the memory's. */
  solveInto(state: Vector, lead: number): void {
    const { head, salt } = this;
    const { back, forth } = this.stencil;
    const { porosity, osmoticConsolidation, inletConcentration } = this.soil;
    // Both come before any view is taken, because a matrix that needs pivoting allocates.
    salt.factor(porosity * lead);
    if (lead !== this.headLead) head.factor(lead);
    this.headLead = lead;
    const fresh = salt.solve(inletConcentration);
    const load = head.rhs.values;
    for (let i = 1; i < load.length - 1; i++) {
      const bend = back[i] * (fresh[i - 1] - fresh[i]) + forth[i] * (fresh[i + 1] - fresh[i]);
      load[i] -= osmoticConsolidation * bend;
    }
    state.values.set(head.solve(0));
    state.values.set(fresh, fresh.length);
  }
}
