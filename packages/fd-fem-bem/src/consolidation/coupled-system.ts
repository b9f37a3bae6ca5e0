import {
  SingularMatrixError,
  type TridiagonalMatrix,
  TridiagonalSolver,
  type Vector,
  type Workspace,
} from "@frac/linalg";
import type { Soil } from "./soil.ts";

/** (u″)_i = back_i (u_(i−1) − u_i) + forth_i (u_(i+1) − u_i). Both are 0 at the two ends. */
export interface Stencil {
  readonly back: Vector;
  readonly forth: Vector;
}

/**
 * One field's equations: shift · u_i + lower_i (u_(i−1) − u_i) + upper_i (u_(i+1) − u_i) = rhs_i.
 * The first and last rows hold the boundary values.
 */
class FieldSystem {
  readonly lower: Vector;
  readonly upper: Vector;
  readonly rhs: Vector;
  readonly solver: TridiagonalSolver;
  /** The one that `solver` has factored. */
  factoredShift = Number.NaN;
  shift = Number.NaN;
  private readonly diagonal: Vector;
  private views: TridiagonalMatrix | undefined;

  constructor(workspace: Workspace, size: number) {
    [this.lower, this.diagonal, this.upper, this.rhs] = [0, 1, 2, 3].map(() =>
      workspace.vector(size),
    );
    this.solver = new TridiagonalSolver(workspace, size);
  }

  /** As live views. */
  matrix(): TridiagonalMatrix {
    this.diagonal.setSum(-1, this.lower, -1, this.upper, this.shift);
    const diagonal = this.diagonal.values;
    diagonal[0] = 1;
    diagonal[diagonal.length - 1] = 1;
    if (this.views?.diagonal !== diagonal) {
      const [lower, upper] = [this.lower.values.subarray(1), this.upper.values.subarray(0, -1)];
      this.views = { lower, diagonal, upper };
    }
    return this.views;
  }

  /** Sets that value at the inlet, and 0 at the far end. */
  hold(inlet: number): void {
    const { values } = this.rhs;
    values[0] = inlet;
    values[values.length - 1] = 0;
  }
}

/** A step's two systems. The caller fills in the salt's bands and both right-hand sides. */
export class CoupledSystem {
  readonly head: FieldSystem;
  readonly salt: FieldSystem;

  constructor(
    workspace: Workspace,
    readonly state: Vector,
    private readonly soil: Soil,
    private readonly stencil: Stencil,
  ) {
    this.head = new FieldSystem(workspace, stencil.back.length);
    this.salt = new FieldSystem(workspace, stencil.back.length);
    this.head.lower.addScaled(-soil.consolidation, stencil.back);
    this.head.upper.addScaled(-soil.consolidation, stencil.forth);
  }

  /** Completes the equations. `lead` is the memory's. */
  close(lead: number): void {
    this.salt.shift = this.soil.porosity * lead;
    this.salt.hold(this.soil.inletConcentration);
    this.head.shift = lead;
    this.head.hold(0);
  }

  /** Adds what the salt, once solved, does to the head. */
  driveHead(): void {
    const { back, forth } = this.stencil;
    this.head.rhs.addDifferences(-this.soil.osmoticConsolidation, back, forth, this.salt.rhs);
  }
}

/** Returns what solves each system for the salt, and then for its head, in shared sweeps. */
export function coupledSolver(systems: readonly CoupledSystem[]): () => void {
  const salts = together(systems.map(({ salt }) => salt));
  const heads = together(systems.map(({ head }) => head));
  return () => {
    try {
      salts.factor();
      if (systems.some(({ head }) => head.shift !== head.factoredShift)) heads.factor();
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      // An overflow has reached a matrix. That is the end of its run, but not of the others.
      if (systems.length === 1) systems[0].state.values.fill(Number.NaN);
      else for (const system of systems) coupledSolver([system])();
      return;
    }
    salts.solve();
    for (const system of systems) system.driveHead();
    heads.solve();
    for (const { state, head, salt } of systems) {
      const size = head.rhs.length;
      state.copy(0, head.rhs, 0, size);
      state.copy(size, salt.rhs, 0, size);
    }
  };
}

function together(fields: readonly FieldSystem[]): { factor(): void; solve(): void } {
  const solvers = fields.map(({ solver }) => solver);
  const vectors = fields.map(({ rhs }) => rhs);
  return {
    factor(): void {
      for (const field of fields) field.factoredShift = Number.NaN;
      TridiagonalSolver.factorMany(
        solvers,
        fields.map((field) => field.matrix()),
      );
      for (const field of fields) field.factoredShift = field.shift;
    },
    solve: (): void => TridiagonalSolver.solveMany(solvers, vectors),
  };
}
