import { solveGmres, type Vector, type Workspace } from "@frac/linalg";
import {
  type CellMatrix,
  type CellTreeOptions,
  CellTreeSolver,
  cellsAt,
} from "@frac/linalg/internal";
import { needed } from "../adjoint/controlled.ts";
import type { Side } from "../boundary.ts";
import type { DiffusivityDerivative, Operators } from "../space.ts";
import { exchangesAt, exchangesChange } from "./corner-conditions.ts";
import { addTransposed, FixedRowStiffness } from "./fixed-rows.ts";

/** Each cell of the finest level adds its weight times a symmetric table, listed by rows. */
export interface CellTerm {
  readonly table: ArrayLike<number>;
  readonly weights: number | Float64Array;
  /** For a term of a lumped mass: the one corner of each cell that it belongs to. */
  readonly corner?: number;
}

export interface CellSystem extends CellTreeOptions {
  readonly mass: readonly CellTerm[];
  /** All of K but the corners' conditions. */
  stiffnessAt(time: number): readonly CellTerm[];
  /** Whether `stiffnessAt` depends on the time. */
  readonly changes: boolean;
  /** One for each of the whole set's boundary unknowns that is a value, in their order. */
  readonly corners: readonly Side[];
  /** The derivative of K, whose `fixed` rows are the identity's. */
  diffusivity?(fixed: readonly number[]): DiffusivityDerivative;
}

/** A mass and a stiffness that are sums over cells, as finite elements have them. */
export class CellOperators extends FixedRowStiffness implements Operators {
  private readonly solver: CellTreeSolver;
  private readonly cornerUnknowns: number[];
  protected readonly fixedRows: number[];
  private readonly changes: boolean;
  /** The solver's copies of the weights, in the order of the terms. */
  private readonly copies: Vector[] = [];
  private diagonal: Vector | undefined;
  private table: Int32Array | undefined;
  private stiffness: readonly CellTerm[] | undefined;
  private exchanges: number[] = [];
  private derivative: DiffusivityDerivative | undefined;
  /** For a shift that varies: its entries, and the symmetric stand-in for M σ that was factored. */
  private uneven: { shift: Float64Array; standIn: CellTerm[] } | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly system: CellSystem,
  ) {
    super();
    const { pattern, constant, corners } = system;
    this.solver = new CellTreeSolver(workspace, system);
    this.cornerUnknowns = [...Array(pattern.boundary).keys()].filter((a) => constant?.[a] !== 0);
    this.fixedRows = this.cornerUnknowns.filter((_, a) => corners[a].fixed);
    this.changes = system.changes || exchangesChange(corners);
  }

  setTime(time: number): boolean {
    const { system } = this;
    if (this.stiffness && !this.changes) return false;
    if (!this.stiffness || system.changes) this.stiffness = system.stiffnessAt(time);
    this.exchanges = exchangesAt(system.corners, time);
    return true;
  }

  applyMass(x: Vector, out: Vector): void {
    const sum = out.values.fill(0);
    addTerms(this.system.mass, this.cells, 1, x.values, sum);
    for (const a of this.fixedRows) sum[a] = 0;
  }

  applyMassTransposed(x: Vector, out: Vector): void {
    const [u, sum] = [x.values, out.values.fill(0)];
    addTransposed(this.fixedRows, 0, x, out, () =>
      addTerms(this.system.mass, this.cells, 1, u, sum),
    );
  }

  diffusivity(): DiffusivityDerivative {
    this.derivative ??= needed(
      this.system.diffusivity,
      "derivative by the diffusivity",
    )(this.fixedRows);
    return this.derivative;
  }

  factor(shift: number | ArrayLike<number>): void {
    const { stiffness = [], exchanges, fixedRows: fixed } = this;
    const shifted = this.massTimes(shift);
    const isExact = typeof shift === "number" || this.system.mass.every((term) => "corner" in term);
    this.uneven = isExact ? undefined : { shift: Float64Array.from(shift), standIn: shifted };
    const terms = this.inWorkspace([...stiffness, ...shifted]);
    if (exchanges.some(Boolean)) this.diagonal ??= this.workspace.vector(this.solver.size);
    const { diagonal } = this;
    if (diagonal)
      for (const [k, a] of this.cornerUnknowns.entries()) diagonal.values[a] = exchanges[k];
    this.solver.factor({ terms, diagonal, fixed });
  }

  solve(vector: Vector): void {
    this.solver.solve(vector);
    this.correct(vector, false);
  }

  solveTransposed(vector: Vector): void {
    this.solver.solveTransposed(vector);
    this.correct(vector, true);
  }

  protected addSymmetric(scale: number, x: Vector, out: Vector): void {
    const [u, sum] = [x.values, out.values];
    addTerms(this.stiffness ?? [], this.cells, scale, u, sum);
    for (const [k, a] of this.cornerUnknowns.entries()) sum[a] += scale * this.exchanges[k] * u[a];
  }

  private get cells(): Int32Array {
    this.table ??= cellsAt(this.system.pattern, this.system.level);
    return this.table;
  }

  /** M σ, with a σ that varies replaced by its mean on each cell unless the mass is lumped. */
  private massTimes(shift: number | ArrayLike<number>): CellTerm[] {
    const { mass, pattern } = this.system;
    if (shift === 0) return [];
    if (typeof shift === "number") {
      return mass.map(({ table, weights }) => ({
        table: Array.from(table, (entry) => shift * entry),
        weights,
      }));
    }
    const { cells } = this;
    const means = new Float64Array(cells.length / pattern.boundary);
    for (let at = 0; at < cells.length; at++) {
      means[Math.floor(at / pattern.boundary)] += shift[cells[at]] / pattern.boundary;
    }
    return mass.map(({ table, weights, corner }) => ({
      table,
      weights: means.map(
        (mean, c) =>
          (corner === undefined ? mean : shift[cells[c * pattern.boundary + corner]]) *
          (typeof weights === "number" ? weights : weights[c]),
      ),
    }));
  }

  private inWorkspace(terms: readonly CellTerm[]): CellMatrix["terms"] {
    let used = 0;
    return terms.map(({ table, weights }) => {
      if (typeof weights === "number") return { table, weights };
      this.copies[used] ??= this.workspace.vector(weights.length);
      this.copies[used].values.set(weights);
      return { table, weights: this.copies[used++] };
    });
  }

  /**
   * M σ is not symmetric if σ varies, so a nearby P was factored. With D the difference, this solves
   * x + P⁻¹ D x = P⁻¹ b, which takes a few iterations at any level.
   */
  private correct(vector: Vector, transposed: boolean): void {
    if (!this.uneven || !vector.values.every(Number.isFinite)) return;
    const { shift, standIn } = this.uneven;
    const { cells, solver, fixedRows: fixed } = this;
    const apply = (x: Float64Array, out: Float64Array): void => {
      const sum = vector.values.fill(0);
      const input = x.slice();
      if (transposed) for (const a of fixed) input[a] = 0;
      const scaled = transposed ? input : input.map((value, i) => shift[i] * value);
      addTerms(this.system.mass, cells, 1, scaled, sum);
      if (transposed) for (let i = 0; i < sum.length; i++) sum[i] *= shift[i];
      addTerms(standIn, cells, -1, input, sum);
      if (!transposed) for (const a of fixed) sum[a] = 0;
      if (transposed) solver.solveTransposed(vector);
      else solver.solve(vector);
      for (let i = 0; i < sum.length; i++) out[i] = x[i] + sum[i];
    };
    const { x, status } = solveGmres(
      { rows: solver.size, columns: solver.size, apply },
      vector.values,
      { tolerance: 1e-12, maxIterations: 500 },
    );
    if (status !== "converged") {
      throw new RangeError(
        `The solve with a weight that varies ended as "${status}"; smooth it, or lump the mass.`,
      );
    }
    vector.values.set(x);
  }
}

/** sum += scale · (the terms' matrix) u. */
export function addTerms(
  terms: readonly CellTerm[],
  cells: Int32Array,
  scale: number,
  u: Float64Array,
  sum: Float64Array,
): void {
  for (const { table, weights } of terms) {
    const width = Math.sqrt(table.length);
    const [common, own] = typeof weights === "number" ? [weights, undefined] : [1, weights];
    for (let k = 0; k < table.length; k++) {
      const entry = scale * common * table[k];
      if (entry === 0) continue;
      const [row, column] = [Math.floor(k / width), k % width];
      for (let cell = 0, at = 0; at < cells.length; cell++, at += width) {
        sum[cells[at + row]] += (own ? entry * own[cell] : entry) * u[cells[at + column]];
      }
    }
  }
}
