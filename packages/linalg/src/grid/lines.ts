import { requireLength } from "../direct/banded.ts";
import { requirePivot } from "../direct/singular.ts";
import type { Vector } from "../workspace/vector.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** The nodes along x and along y. Node (i, j) is entry i + j · shape[0] of a vector. */
export type GridShape = readonly [number, number];

/** For each node, its row's entries at the node before it and the node after it along one axis. */
export interface Couplings {
  readonly before: Float64Array;
  readonly after: Float64Array;
}

export interface FivePointMatrix {
  readonly diagonal: Float64Array;
  /** Along x and along y. Those that point out of the grid are ignored. */
  readonly couplings: readonly [Couplings, Couplings];
}

/** The grid lines along one axis. Place k of line l is entry k · along + l · across. */
export interface Lines {
  readonly count: number;
  readonly length: number;
  readonly along: number;
  readonly across: number;
}

export function linesOf(shape: GridShape, axis: number): Lines {
  if (shape.length !== 2 || !shape.every((count) => Number.isInteger(count) && count > 0)) {
    throw new RangeError(`shape must be two positive whole numbers, but is [${shape}].`);
  }
  if (axis !== 0 && axis !== 1) throw new RangeError(`axis must be 0 or 1, but is ${axis}.`);
  const strides = [1, shape[0]];
  return {
    count: shape[1 - axis],
    length: shape[axis],
    along: strides[axis],
    across: strides[1 - axis],
  };
}

/** The couplings of the transposed matrix. */
export function transposeCouplings({ before, after }: Couplings, along: number): Couplings {
  const turned = { before: new Float64Array(before.length), after: new Float64Array(after.length) };
  turned.before.set(after.subarray(0, after.length - along), along);
  turned.after.set(before.subarray(along));
  return turned;
}

/** One tridiagonal system on each grid line along an axis, solved together and without pivoting. */
export class LineSolver {
  private readonly lines: Lines;
  private readonly factors: Vector;
  /** Whether neighbouring lines are neighbours in memory, so that all advance together. */
  private readonly abreast: boolean;

  constructor(workspace: Workspace, shape: GridShape, axis: number) {
    this.lines = linesOf(shape, axis);
    this.abreast = axis === 1 && this.lines.count > 1;
    this.factors = workspace.vector(12 * Math.ceil(this.lines.count / 4) * this.lines.length);
  }

  /** Couplings that point out of the grid are ignored. */
  factor(diagonal: Float64Array, { before, after }: Couplings): void {
    const { count, length, along, across } = this.lines;
    for (const [name, values] of Object.entries({ diagonal, before, after })) {
      requireLength(name, values, count * length);
    }
    const factors = this.factors.values;
    if (this.abreast) {
      factorAbreast(diagonal, { before, after }, count, factors);
      return;
    }
    const carried = new Float64Array(4);
    for (let first = 0, at = 0; first < count; first += 4) {
      for (let k = 0; k < length; k++, at += 12) {
        for (let lane = 0; lane < 4; lane++) {
          const node = Math.min(first + lane, count - 1) * across + k * along;
          const lower = k > 0 ? before[node] : 0;
          const pivot = diagonal[node] - lower * carried[lane];
          requirePivot(pivot / diagonal[node]);
          const inverse = 1 / pivot;
          carried[lane] = k < length - 1 ? after[node] * inverse : 0;
          factors[at + lane] = inverse;
          factors[at + lane + 4] = lower * inverse;
          factors[at + lane + 8] = carried[lane];
        }
      }
    }
  }

  /** Replaces a right-hand side by the solution. */
  solve(vector: Vector): void {
    const { count, length, along, across } = this.lines;
    const { address, heap } = this.factors;
    this.factors.requireFit(vector, count * length);
    if (this.abreast) heap.kernels.sweepAbreast(vector.address, address, count * length, count);
    else heap.kernels.sweepLines(vector.address, address, count, length, 8 * along, 8 * across);
  }
}

function factorAbreast(
  diagonal: Float64Array,
  { before, after }: Couplings,
  width: number,
  factors: Float64Array,
): void {
  const size = diagonal.length;
  for (let node = 0; node < size; node++) {
    const carried = node < width ? 0 : before[node] * factors[2 * size + node - width];
    const pivot = diagonal[node] - carried;
    requirePivot(pivot / diagonal[node]);
    const inverse = 1 / pivot;
    factors[node] = inverse;
    factors[size + node] = before[node] * inverse;
    factors[2 * size + node] = after[node] * inverse;
  }
}
