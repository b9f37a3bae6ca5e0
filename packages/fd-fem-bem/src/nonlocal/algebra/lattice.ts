import type { Workspace } from "@frac/linalg";
import { Circulants } from "./circulants.ts";

/** Even nodes along one or two axes, x running fastest, with the transforms that its matrices share. */
export class Lattice {
  readonly size: number;
  /** For each axis, long enough for a product along one line. */
  readonly alongLines: readonly Circulants[];
  /** About as long as the whole lattice, for a preconditioner. */
  readonly periodic: Circulants;

  constructor(
    workspace: Workspace,
    readonly counts: readonly number[],
  ) {
    this.size = counts.reduce((product, count) => product * count);
    this.alongLines = counts.map((count) => new Circulants(workspace, 2 * count));
    this.periodic = new Circulants(workspace, this.size);
  }

  stride(axis: number): number {
    return axis === 0 ? 1 : this.counts[0];
  }

  /** The first node of each line along an axis. */
  starts(axis: number): number[] {
    const apart = axis === 0 ? this.counts[0] : 1;
    return Array.from({ length: this.size / this.counts[axis] }, (_, line) => line * apart);
  }
}

/** Copies one line out of a lattice's values. */
export function gather(
  values: Float64Array,
  start: number,
  stride: number,
  out: Float64Array,
): Float64Array {
  for (let i = 0; i < out.length; i++) out[i] = values[start + i * stride];
  return out;
}
