import { requirePivot } from "../direct/singular.ts";
import type { Vector } from "../workspace/vector.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { type Analysis, analyse } from "./analysis.ts";
import { type SparseMatrix, storeIntegers } from "./matrix.ts";
import type { SparsePattern } from "./pattern.ts";

const analyses = new WeakMap<SparsePattern, Analysis>();

/**
 * P A Pᵀ = L D Lᵀ for a symmetric A, of which only the lower triangle is read. A pattern is ordered
 * and analysed once, whatever the number of workspaces, and only the constructor allocates.
 * There is no pivoting: an indefinite A is taken, but may lose digits or be refused as singular.
 */
export class SparseCholesky {
  /** The entries of L, with its diagonal. */
  readonly fill: number;
  private readonly analysis: Analysis;
  private readonly count: number;
  private readonly panels: Vector;
  private readonly scales: Vector;
  private readonly at: Record<"table" | "rows" | "givenRows" | "owners" | "work", number>;
  private isFactored = false;

  constructor(
    workspace: Workspace,
    private readonly pattern: SparsePattern,
  ) {
    if (pattern.rows !== pattern.columns) {
      throw new RangeError(
        `The matrix must be square, but is ${pattern.rows} × ${pattern.columns}.`,
      );
    }
    this.analysis = analyses.get(pattern) ?? analyse(pattern);
    analyses.set(pattern, this.analysis);
    const { table, rows, givenRows, owners, tallest, fill } = this.analysis;
    this.fill = fill;
    this.count = table.length / 3 - 1;
    // The kernel reads whole blocks of 8, past the last panel too.
    this.panels = workspace.vector(table[table.length - 1] + 8);
    this.scales = workspace.vector(pattern.rows);
    this.at = {
      table: storeIntegers(workspace, table),
      rows: storeIntegers(workspace, rows),
      givenRows: storeIntegers(workspace, givenRows),
      owners: storeIntegers(workspace, owners),
      work: workspace.vector(3 * tallest + 8).address,
    };
  }

  factor(matrix: SparseMatrix): void {
    if (matrix.pattern !== this.pattern) {
      throw new RangeError("The matrix must have the pattern that the solver was made for.");
    }
    const { rows: size, starts, indices } = this.pattern;
    const { targets, rank, tallest } = this.analysis;
    const entries = matrix.entries.values;
    const panels = this.panels.values.fill(0);
    const scales = this.scales.values.fill(0);
    this.isFactored = false;
    for (let i = 0; i < size; i++) {
      for (let k = starts[i]; k < starts[i + 1] && indices[k] <= i; k++) {
        panels[targets[k]] = entries[k];
        if (indices[k] === i) scales[rank[i]] = Math.abs(entries[k]);
      }
    }
    const { table, rows, owners, work } = this.at;
    const { heap, address } = this.panels;
    const { factorSparse } = heap.kernels;
    requirePivot(
      factorSparse(table, this.count, rows, owners, address, this.scales.address, work, tallest),
    );
    this.isFactored = true;
  }

  /** Replaces a right-hand side by the solution. */
  solve(vector: Vector): void {
    const { panels, at, count } = this;
    panels.requireFit(vector, this.pattern.rows);
    if (!this.isFactored) throw new Error("factor must succeed before solve is called.");
    const { solveSparse } = panels.heap.kernels;
    solveSparse(at.table, count, at.givenRows, panels.address, vector.address, at.work);
  }
}
