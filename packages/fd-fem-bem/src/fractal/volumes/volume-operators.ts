import { addScaled, SingularMatrixError, type Vector, type Workspace } from "@frac/linalg";
import { CellTreeSolver } from "@frac/linalg/internal";
import {
  type DiffusivityDerivative,
  fieldAt,
  isChanging,
  type Operators,
  type SparseVector,
} from "../../space.ts";
import { requireNodal } from "../cell-diffusivity.ts";
import { exchangesAt, exchangesChange } from "../corner-conditions.ts";
import type { FractalField } from "../field.ts";
import { FixedRowStiffness } from "../fixed-rows.ts";
import type { FractalMesh } from "../mesh.ts";
import type { Coefficients } from "../vertex-operators.ts";

export interface Volumes {
  readonly mesh: FractalMesh;
  readonly given: Coefficients;
  /** For each unknown: the cells' measures, then zeros. */
  readonly masses: Float64Array;
  perCell(field: FractalField): Float64Array;
}

/**
 * A cell with mean U and corner values u has the energy ρ (uᵀE u + γ (U − m·u)²), where E is the
 * harmonic structure's and m·u is the mean of the harmonic function. The fluxes at a junction
 * balance, which fixes its value. On a simplex γ = d², and a cell is a star of conductances ρ d from
 * U to its corners. Elsewhere γ is that for which the corners' direct links cancel in sum.
 */
export class VolumeOperators extends FixedRowStiffness implements Operators {
  /** γ, and the table γ m mᵀ. */
  private readonly pull: number;
  private readonly meanTable: number[];
  private readonly fixed: number[];
  protected readonly fixedRows: number[];
  private readonly changes: boolean;
  private readonly mass: Vector;
  /** For each cell: ρ, the reaction times the mass, its pivot, and the weight of `meanTable`. */
  private readonly cell: Record<"conductance" | "sink" | "pivot" | "left", Vector>;
  private readonly junctions: Vector;
  private readonly solvers: Partial<Record<"shifted" | "balance", CellTreeSolver>> = {};
  private exchange: Vector | undefined;
  private exchanges: number[] = [];
  private isBalanceCurrent = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly volumes: Volumes,
  ) {
    super();
    const { mesh, given, masses } = volumes;
    const { energy, cornerMasses } = mesh.structure;
    const shares = [...cornerMasses];
    const trace = shares.reduce((sum, _, a) => sum + energy[a * (shares.length + 1)], 0);
    this.pull = trace / shares.reduce((rest, share) => rest - share ** 2, 1);
    this.meanTable = shares.flatMap((row) => shares.map((column) => this.pull * row * column));
    this.fixed = [...shares.keys()].filter((a) => given.corners[a].fixed);
    this.fixedRows = this.fixed.map((a) => mesh.graph.cellCount + a);
    this.changes =
      [given.diffusivity, given.reaction].some(isChanging) || exchangesChange(given.corners);
    const [conductance, sink, pivot, left] = [0, 1, 2, 3].map(() =>
      workspace.vector(mesh.graph.cellCount),
    );
    this.cell = { conductance, sink, pivot, left };
    this.mass = workspace.vector(masses);
    this.junctions = workspace.vector(mesh.graph.vertexCount);
  }

  setTime(time: number): boolean {
    if (this.exchanges.length > 0 && !this.changes) return false;
    const { mesh, given, masses, perCell } = this.volumes;
    const factors = mesh.perCell(mesh.structure.renormalization);
    const conductances = perCell(fieldAt(given.diffusivity, time)).map((value, c) => {
      if (value > 0 && value < Infinity)
        return value * (typeof factors === "number" ? factors : factors[c]);
      throw new RangeError(`Finite volumes need a diffusivity above 0, but it is ${value}.`);
    });
    this.cell.conductance.values.set(conductances);
    this.cell.sink.values.set(perCell(fieldAt(given.reaction, time)).map((q, c) => q * masses[c]));
    this.exchanges = exchangesAt(given.corners, time);
    this.isBalanceCurrent = false;
    return true;
  }

  applyMass(x: Vector, out: Vector): void {
    out.setProduct(this.mass, x);
  }

  applyMassTransposed(x: Vector, out: Vector): void {
    this.applyMass(x, out);
  }

  /** The junctions minimise the energy, so its derivative is each cell's own energy at their values. */
  diffusivity(): DiffusivityDerivative {
    const { mesh, given, masses } = this.volumes;
    requireNodal(fieldAt(given.diffusivity, 0), masses.length);
    const factors = mesh.perCell(mesh.structure.renormalization);
    const factorOf = (c: number): number => (typeof factors === "number" ? factors : factors[c]);
    const { cells } = mesh.graph;
    const count = this.exchanges.length;
    return {
      addChange: (scale, change, u, out) => {
        const [direct, loads] = [
          new Float64Array(u.length),
          new Float64Array(this.junctions.length),
        ];
        this.eachCell(u, (c, outflow, flows) => {
          const weight = factorOf(c) * change[c];
          direct[c] = weight * outflow;
          for (let a = 0; a < count; a++) loads[cells[c * count + a]] += weight * flows[a];
        });
        this.junctions.values.set(loads);
        this.addFromJunctions(direct);
        for (const row of this.fixedRows) direct[row] = 0;
        addScaled(out, scale, direct);
      },
      addGradient: (scale, weights, u, gradient) => {
        const free = weights.slice();
        for (const row of this.fixedRows) free[row] = 0;
        const atJunctions = this.junctionsOf(free).slice();
        this.eachCell(u, (c, outflow, flows) => {
          let sum = free[c] * outflow;
          for (let a = 0; a < count; a++) sum += atJunctions[cells[c * count + a]] * flows[a];
          gradient[c] += scale * factorOf(c) * sum;
        });
      },
    };
  }

  /** Eliminates each cell's mean, which leaves a sum of tables on the vertices. */
  factor(shift: number | ArrayLike<number>): void {
    const { masses, mesh } = this.volumes;
    const { conductance, sink, pivot, left } = this.cell;
    const [conductances, sinks, pivots, lefts] = [conductance, sink, pivot, left].map(
      ({ values }) => values,
    );
    for (let c = 0; c < pivots.length; c++) {
      const own = sinks[c] + masses[c] * (typeof shift === "number" ? shift : shift[c]);
      pivots[c] = this.pull * conductances[c] + own;
      if (pivots[c] === 0) throw new SingularMatrixError();
      lefts[c] = (conductances[c] * own) / pivots[c];
    }
    if (this.exchanges.some(Boolean))
      this.exchange ??= this.workspace.vector(this.junctions.length);
    this.exchange?.values.set(this.exchanges);
    const terms = [
      { table: mesh.structure.energy, weights: conductance },
      { table: this.meanTable, weights: left },
    ];
    this.solver("shifted").factor({ terms, diagonal: this.exchange, fixed: this.fixed });
  }

  solve(vector: Vector): void {
    this.eliminate(vector, false);
  }

  solveTransposed(vector: Vector): void {
    this.eliminate(vector, true);
  }

  /** Turns a reading of the vertices' values into one of the unknowns. */
  throughJunctions({ indices, weights }: SparseVector): SparseVector {
    const u = this.junctions.values.fill(0);
    for (let k = 0; k < indices.length; k++) u[indices[k]] += weights[k];
    const row = new Float64Array(this.mass.length);
    this.addFromJunctions(row);
    const kept = [...row.keys()].filter((i) => Math.abs(row[i]) > 1e-16);
    return { indices: kept, weights: kept.map((i) => row[i]) };
  }

  protected addSymmetric(scale: number, x: Vector, out: Vector): void {
    // First, since its factors may grow the workspace and so detach the views.
    this.balance();
    const { cells, cellCount } = this.volumes.mesh.graph;
    const [state, sum, count] = [x.values, out.values, this.exchanges.length];
    const [conductance, sink] = [this.cell.conductance.values, this.cell.sink.values];
    this.eachCell(state, (c, outflow, flows) => {
      sum[c] += scale * (conductance[c] * outflow + sink[c] * state[c]);
      for (let a = 0; a < count; a++) {
        const corner = cells[c * count + a];
        if (corner < count) sum[cellCount + corner] += scale * conductance[c] * flows[a];
      }
    });
    for (const [a, exchange] of this.exchanges.entries())
      sum[cellCount + a] += scale * exchange * state[cellCount + a];
  }

  /** Visits each cell with what flows out of its mean and out of its corners, for ρ = 1. */
  private eachCell(
    state: Float64Array,
    visit: (cell: number, outflow: number, flows: Float64Array) => void,
  ): void {
    const { graph, structure } = this.volumes.mesh;
    const [{ cells, cellCount }, { energy, cornerMasses: shares }] = [graph, structure];
    const [u, count] = [this.junctionsOf(state), shares.length];
    const flows = new Float64Array(count);
    for (let c = 0, at = 0; c < cellCount; c++, at += count) {
      let excess = 0;
      for (let a = 0; a < count; a++) excess += shares[a] * (state[c] - u[cells[at + a]]);
      for (let a = 0; a < count; a++) {
        flows[a] = -shares[a] * this.pull * excess;
        for (let b = 0; b < count; b++)
          flows[a] += energy[a * count + b] * (u[cells[at + b]] - u[cells[at + a]]);
      }
      visit(c, this.pull * excess, flows);
    }
  }

  /** The vertices' values at which the fluxes balance, until the next call. */
  private junctionsOf(state: Float64Array): Float64Array {
    this.spread(state);
    this.junctions.values.set(state.subarray(this.volumes.mesh.graph.cellCount));
    this.balance().solve(this.junctions);
    return this.junctions.values;
  }

  /** Adds the transpose of `junctionsOf`, applied to `junctions`. */
  private addFromJunctions(row: Float64Array): void {
    const { cellCount } = this.volumes.mesh.graph;
    this.balance().solveTransposed(this.junctions);
    const u = this.junctions.values;
    for (const a of this.exchanges.keys()) {
      row[cellCount + a] += u[a];
      u[a] = 0;
    }
    this.gather(row);
  }

  private eliminate(vector: Vector, transposed: boolean): void {
    const solver = this.solver("shifted");
    const [state, u, pivots] = [vector.values, this.junctions.values, this.cell.pivot.values];
    const [cellCount, count] = [pivots.length, this.exchanges.length];
    for (let c = 0; c < cellCount; c++) state[c] /= pivots[c];
    this.spread(state);
    if (!transposed) for (const a of this.fixed) u[a] = 0;
    for (let a = 0; a < count; a++) u[a] += state[cellCount + a];
    if (transposed) solver.solveTransposed(this.junctions);
    else solver.solve(this.junctions);
    state.set(u.subarray(0, count), cellCount);
    if (transposed) for (const a of this.fixed) u[a] = 0;
    this.gather(state, pivots);
  }

  /** junctions = Σ over cells of ρ γ m U. */
  private spread(means: Float64Array): void {
    const { graph, structure } = this.volumes.mesh;
    const [{ cells }, { cornerMasses: shares }] = [graph, structure];
    const [u, conductance] = [this.junctions.values.fill(0), this.cell.conductance.values];
    for (let c = 0, at = 0; c < conductance.length; c++) {
      const flow = this.pull * conductance[c] * means[c];
      for (let a = 0; a < shares.length; a++) u[cells[at++]] += shares[a] * flow;
    }
  }

  /** The transpose of `spread`, over any pivots, added to `means`. */
  private gather(means: Float64Array, pivots?: Float64Array): void {
    const { graph, structure } = this.volumes.mesh;
    const [{ cells }, { cornerMasses: shares }] = [graph, structure];
    const [u, conductance] = [this.junctions.values, this.cell.conductance.values];
    for (let c = 0, at = 0; c < conductance.length; c++) {
      let mean = 0;
      for (let a = 0; a < shares.length; a++) mean += shares[a] * u[cells[at++]];
      means[c] += (this.pull * conductance[c] * mean) / (pivots ? pivots[c] : 1);
    }
  }

  /** Solves for the junctions' values when the means and the set's corners are given. */
  private balance(): CellTreeSolver {
    const solver = this.solver("balance");
    if (!this.isBalanceCurrent) {
      const tables = [this.volumes.mesh.structure.energy, this.meanTable];
      const terms = tables.map((table) => ({ table, weights: this.cell.conductance }));
      solver.factor({ terms, fixed: [...this.exchanges.keys()] });
      this.isBalanceCurrent = true;
    }
    return solver;
  }

  private solver(name: "shifted" | "balance"): CellTreeSolver {
    const { structure, level } = this.volumes.mesh;
    this.solvers[name] ??= new CellTreeSolver(this.workspace, { pattern: structure.gluing, level });
    return this.solvers[name];
  }
}
