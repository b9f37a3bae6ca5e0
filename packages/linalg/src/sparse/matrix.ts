import { requireLength } from "../direct/banded.ts";
import type { Vector } from "../workspace/vector.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { SparsePattern } from "./pattern.ts";

/** A sparse matrix in a workspace. Only the constructor allocates. */
export class SparseMatrix {
  /** In the order of the pattern's `indices`. Matrices of one pattern add up as these vectors do. */
  readonly entries: Vector;
  private readonly starts: number;
  private readonly indices: number;

  /** `values` has a number for each of the pattern's triplets. Default: zeros. */
  constructor(
    workspace: Workspace,
    readonly pattern: SparsePattern,
    values?: ArrayLike<number>,
  ) {
    this.entries = workspace.vector(pattern.indices.length);
    this.starts = storeIntegers(workspace, pattern.starts);
    this.indices = storeIntegers(workspace, pattern.indices);
    if (values) this.assemble(values);
  }

  /** Replaces the entries by the sums of these triplets' values. */
  assemble(values: ArrayLike<number>): void {
    const { places } = this.pattern;
    requireLength("values", values, places.length);
    const entries = this.entries.values.fill(0);
    for (let k = 0; k < places.length; k++) entries[places[k]] += values[k];
  }

  /** out += scale · A x. */
  addProduct(scale: number, x: Vector, out: Vector): void {
    this.add(scale, x, out, false);
  }

  /** out += scale · Aᵀ x. */
  addTransposedProduct(scale: number, x: Vector, out: Vector): void {
    this.add(scale, x, out, true);
  }

  private add(scale: number, x: Vector, out: Vector, transposed: boolean): void {
    const { entries, starts, indices } = this;
    const { rows, columns } = this.pattern;
    entries.requireFit(x, transposed ? rows : columns);
    entries.requireFit(out, transposed ? columns : rows);
    if (x === out) throw new RangeError("x and out must be different vectors.");
    const { addSparseProduct } = entries.heap.kernels;
    const mode = transposed ? 1 : 0;
    addSparseProduct(starts, indices, entries.address, rows, scale, x.address, out.address, mode);
  }
}

/** The address of a copy of `values` in the workspace. */
export function storeIntegers(workspace: Workspace, values: Int32Array): number {
  const { heap, address } = workspace.vector(Math.ceil(values.length / 2));
  new Int32Array(heap.memory.buffer, address, values.length).set(values);
  return address;
}
