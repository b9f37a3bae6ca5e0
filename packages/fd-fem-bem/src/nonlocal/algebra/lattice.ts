import type { Vector, Workspace } from "@frac/linalg";
import { Circulants } from "./circulants.ts";

type Scratch = Record<"x" | "residual" | "direction" | "image" | "gains" | "inverseGains", Vector>;

/** Even nodes along one or two axes, x running fastest, with the transforms that its matrices share. */
export class Lattice {
  readonly size: number;
  /** For each axis, long enough for a product along one line. */
  readonly alongLines: readonly Circulants[];
  /** About as long as the whole lattice, for a preconditioner. */
  readonly periodic: Circulants;
  private vectors: Scratch | undefined;

  constructor(
    private readonly workspace: Workspace,
    readonly counts: readonly number[],
  ) {
    this.size = counts.reduce((product, count) => product * count);
    this.alongLines = counts.map((count) => new Circulants(workspace, 2 * count));
    this.periodic = new Circulants(workspace, this.size);
  }

  /** For solves on a line. All matrices share it, so that a new one takes nothing from the workspace. */
  scratch(): Scratch {
    const { workspace, size } = this;
    this.vectors ??= {
      x: workspace.vector(size),
      residual: workspace.vector(size),
      direction: workspace.vector(size),
      image: workspace.vector(size),
      gains: workspace.vector(this.alongLines[0].newSpectrum()),
      inverseGains: workspace.vector(this.periodic.newSpectrum()),
    };
    return this.vectors;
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
