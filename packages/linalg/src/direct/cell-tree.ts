import type { Vector } from "../workspace/vector.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { requireLength } from "./banded.ts";
import { BoundarySystem } from "./boundary-system.ts";
import { type CellMatrix, layOut, slotOf } from "./cell-matrix.ts";
import { type CellPattern, cellsBefore, subdivide, unknownsAt } from "./cell-pattern.ts";
import { SingularMatrixError } from "./singular.ts";

export interface CellTreeOptions {
  readonly pattern: CellPattern;
  readonly level: number;
  /** 1 for each local unknown that is a value, and 0 for a derivative. Default: all 1. */
  readonly constant?: ArrayLike<number>;
}

/**
 * Solves in O(N) by eliminating the interior of each cell, from the finest level up. There is no
 * pivoting. Row sums are carried apart, as by Grassmann, Taksar and Heyman, "Regenerative analysis
 * and steady state distributions for Markov chains" (1985), so that a mass far below the stiffness
 * keeps its digits. If all cells are alike, only one batch of each level is factored and stored.
 */
export class CellTreeSolver {
  readonly size: number;
  /** After `factor`: the number of negative eigenvalues, with the fixed unknowns struck out. */
  negativeCount = 0;
  private readonly pattern: CellPattern;
  private readonly level: number;
  private readonly constant: number[];
  /** The cells of a batch: whole families, and whole pairs. */
  private readonly lanes: number;
  private readonly store: Record<
    "plan" | "places" | "constant" | "scratch" | "base" | "tables",
    Vector
  >;
  private readonly grown: Partial<Record<"list" | "factors", Vector>> = {};
  private top: BoundarySystem | undefined;

  constructor(
    private readonly workspace: Workspace,
    { pattern, level, constant }: CellTreeOptions,
  ) {
    const { children, boundary, interior, places } = pattern;
    const local = boundary + interior;
    requireLength("places", places, children * boundary);
    if (constant) requireLength("constant", constant, local);
    if (children < 2 || Array.from(places).some((place) => !(place >= 0 && place < local))) {
      throw new RangeError(
        `A pattern needs 2 children or more, and places from 0 to ${local - 1}.`,
      );
    }
    if (!Number.isInteger(level) || level < 0) {
      throw new RangeError(`level must be a whole number, 0 or more, but is ${level}.`);
    }
    this.pattern = pattern;
    this.level = level;
    this.constant = constant ? Array.from(constant) : Array(local).fill(1);
    this.lanes = 2 * children * Math.ceil(32 / children);
    this.size = unknownsAt(pattern, level);
    this.store = {
      plan: workspace.vector(14),
      places: workspace.vector(places),
      constant: workspace.vector(this.constant),
      scratch: workspace.vector((level + 1) * slotOf(local, 0) * this.lanes),
      base: workspace.vector(slotOf(local, 0)),
      tables: workspace.vector(Math.ceil((boundary * cellsBefore(pattern, level || 1)) / 2)),
    };
    const { buffer, byteOffset, length } = this.store.tables.values;
    const tables = new Int32Array(buffer, byteOffset, 2 * length);
    const tableOf = (k: number): Int32Array =>
      tables.subarray(boundary * cellsBefore(pattern, k), boundary * cellsBefore(pattern, k + 1));
    for (let a = 0; a < boundary; a++) tables[a] = a;
    for (let k = 0; k + 1 < level; k++) subdivide(pattern, k, tableOf(k), tableOf(k + 1));
  }

  factor({ terms, diagonal, fixed = [] }: CellMatrix): void {
    const { pattern, level, lanes, store, constant } = this;
    const { children, boundary, interior } = pattern;
    if (diagonal) store.plan.requireFit(diagonal, this.size);
    for (const { weights } of terms)
      if (typeof weights !== "number") store.plan.requireFit(weights, children ** level);
    if (level === 0) {
      const own = terms.map(({ table, weights }) => ({
        table,
        weights: typeof weights === "number" ? weights : weights.values[0],
      }));
      const { base } = layOut(
        own,
        { children: 1, boundary, interior: 0, places: [...constant.keys()] },
        constant,
      );
      this.negativeCount = 0;
      this.finish((slot) => base[slot], diagonal, fixed);
      return;
    }

    const { base, list } = layOut(terms, pattern, constant);
    const local = boundary + interior;
    let batches = level;
    for (let k = 0; k < level && (diagonal || list.length); k++)
      batches += Math.ceil(children ** k / lanes) - 1;
    const factors = this.atLeast(
      "factors",
      (batches * lanes * (local * (local + 1) - boundary * (boundary + 1))) / 2,
    );
    const listed = this.atLeast("list", list.length);
    listed.values.set(list);
    store.base.values.set(base);
    const addresses = [store.places, store.constant, store.scratch, store.base, listed].map(
      ({ address }) => address,
    );
    const rest = [listed.address + 8 * list.length, diagonal?.address ?? 0, factors.address];
    store.plan.values.set([children, boundary, local, level, lanes, ...addresses, ...rest]);
    this.negativeCount = Math.round(store.plan.heap.kernels.factorCellTree(store.plan.address));
    if (Number.isNaN(this.negativeCount)) throw new SingularMatrixError();
    this.finish((slot) => store.scratch.values[slot * lanes], diagonal, fixed);
  }

  /** Replaces a right-hand side by the solution. */
  solve(vector: Vector): void {
    const top = this.ready(vector);
    const values = vector.values;
    const given = top.fixed.map((a) => values[a]);
    this.sweep(vector, true);
    for (const [k, a] of top.fixed.entries()) values[a] = given[k];
    values.set(top.solve(values, false));
    this.sweep(vector, false);
  }

  solveTransposed(vector: Vector): void {
    const top = this.ready(vector);
    const values = vector.values;
    this.sweep(vector, true);
    const solved = top.solve(values, true);
    values.set(solved.map((value, a) => (top.fixed.includes(a) ? 0 : value)));
    this.sweep(vector, false);
    values.set(solved);
  }

  private atLeast(name: "list" | "factors", length: number): Vector {
    const kept = this.grown[name];
    this.grown[name] = kept && kept.length >= length ? kept : this.workspace.vector(length);
    return this.grown[name];
  }

  private finish(
    entry: (slot: number) => number,
    diagonal: Vector | undefined,
    fixed: readonly number[],
  ): void {
    const constant = this.constant.slice(0, this.pattern.boundary);
    const own = (a: number): number => diagonal?.values[a] ?? 0;
    const sums = constant.map((isValue, a) => entry(slotOf(a, a + 1)) + isValue * own(a));
    if (fixed.length === 0 && sums.every((sum) => sum === 0)) throw new SingularMatrixError();
    const matrix = constant.map((isValue, a) => {
      const row = constant.map((_, b) =>
        a === b ? 0 : entry(slotOf(Math.max(a, b), Math.min(a, b))),
      );
      row[a] = isValue
        ? row.reduce((rest, value, b) => rest - constant[b] * value, sums[a])
        : entry(slotOf(a, a)) + own(a);
      return row;
    });
    this.top = new BoundarySystem(matrix, [...fixed]);
    this.negativeCount += this.top.negativeCount;
  }

  private ready(vector: Vector): BoundarySystem {
    if (!this.top) throw new Error("factor must come before solve.");
    this.store.plan.requireFit(vector, this.size);
    return this.top;
  }

  private sweep(vector: Vector, upwards: boolean): void {
    const { plan, tables } = this.store;
    for (let turn = 0; turn < this.level; turn++) {
      const level = upwards ? this.level - 1 - turn : turn;
      plan.heap.kernels.sweepCells(
        plan.address,
        vector.address,
        tables.address,
        level,
        Number(upwards),
      );
    }
  }
}
