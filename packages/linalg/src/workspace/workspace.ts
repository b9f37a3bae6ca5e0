import { Heap } from "./heap.ts";
import { Vector } from "./vector.ts";

/** Memory that the SIMD kernels work in, for the length of one `withWorkspace` call. */
export interface Workspace {
  /** A vector of that many zeros, or a copy of those values. */
  vector(from: number | ArrayLike<number>): Vector;
  /** The bytes handed out so far. */
  readonly bytes: number;
}

/** A WebAssembly memory never shrinks, so a larger one is left to the garbage collector. */
const LARGEST_KEPT = 256 * 2 ** 20;
const idle: Heap[] = [];

/**
 * Lends `work` a workspace and takes it back afterwards, so that repeated solves reuse one memory
 * and nobody has to dispose of anything. Calls may nest. `work` must be synchronous.
 */
export function withWorkspace<Result>(work: (workspace: Workspace) => Result): Result {
  const heap = idle.pop() ?? new Heap();
  const lease = heap.lease;
  try {
    return work({
      vector(from: number | ArrayLike<number>): Vector {
        if (heap.lease !== lease) throw new Error("The workspace was used after it ended.");
        const length = typeof from === "number" ? from : from.length;
        if (!Number.isInteger(length) || length < 0) {
          throw new RangeError(`A vector's length must be a whole number, but is ${length}.`);
        }
        const vector = new Vector(heap, length);
        if (typeof from !== "number") vector.values.set(from);
        return vector;
      },
      get bytes(): number {
        return heap.used;
      },
    });
  } finally {
    heap.release();
    if (heap.peak <= LARGEST_KEPT) idle.push(heap);
  }
}
