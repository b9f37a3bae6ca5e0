import type { Heap } from "./heap.ts";

/** Numbers that live in a workspace, where the SIMD kernels reach them without a copy. */
export class Vector {
  readonly length: number;
  /** @internal */
  readonly heap: Heap;
  /** @internal */
  readonly address: number;
  private readonly lease: number;
  private view: Float64Array | undefined;
  private epoch = -1;

  /** @internal */
  constructor(heap: Heap, length: number) {
    this.heap = heap;
    this.lease = heap.lease;
    this.length = length;
    this.address = heap.allocate(length);
  }

  /** A live view. Ask again after any allocation in the workspace, which may move the memory. */
  get values(): Float64Array {
    if (this.epoch !== this.heap.epoch) {
      this.requireFit(this, this.length);
      this.view = new Float64Array(this.heap.memory.buffer, this.address, this.length);
      this.epoch = this.heap.epoch;
    }
    return this.view as Float64Array;
  }

  /** this += scale · other. */
  addScaled(scale: number, other: Vector): void {
    this.requireFit(other, this.length);
    this.heap.kernels.addScaled(this.address, other.address, scale, this.length);
  }

  /** this = left ⊙ right, entry by entry. */
  setProduct(left: Vector, right: Vector): void {
    this.requireFit(left, this.length);
    this.requireFit(right, this.length);
    this.heap.kernels.multiply(this.address, left.address, right.address, this.length);
  }

  /** this += left ⊙ right, entry by entry. */
  addProduct(left: Vector, right: Vector): void {
    this.requireFit(left, this.length);
    this.requireFit(right, this.length);
    this.heap.kernels.addProduct(this.address, left.address, right.address, this.length);
  }

  /** this = a · x + b · y + constant. */
  setSum(a: number, x: Vector, b: number, y: Vector, constant = 0): void {
    this.requireFit(x, this.length);
    this.requireFit(y, this.length);
    this.heap.kernels.combine(this.address, a, x.address, b, y.address, constant, this.length);
  }

  /** this_i += scale · (back_i (u_(i−1) − u_i) + forth_i (u_(i+1) − u_i)), but for both ends. */
  addDifferences(scale: number, back: Vector, forth: Vector, u: Vector): void {
    const { length } = this;
    this.requireFit(back, length);
    this.requireFit(forth, length);
    this.requireFit(u, length);
    if (u === this) throw new Error("A vector cannot take its own differences.");
    this.heap.kernels.addDifferences(
      this.address,
      scale,
      back.address,
      forth.address,
      u.address,
      length,
    );
  }

  /** Copies `count` entries of `source`, from index `from` on, to index `to` on. */
  copy(to: number, source: Vector, from: number, count: number): void {
    this.requireFit(source, source.length);
    if (!(isRange(to, count, this.length) && isRange(from, count, source.length))) {
      throw new RangeError(
        `${count} entries from ${from} of ${source.length} do not fit at ${to} of ${this.length}.`,
      );
    }
    this.heap.kernels.copy(this.address + 8 * to, source.address + 8 * from, count);
  }

  /**
   * The kernels trust their addresses, so every call passes through here first.
   * @internal
   */
  requireFit(other: Vector, length: number): void {
    if (other.length !== length) {
      throw new RangeError(`The vector must have ${length} entries, but has ${other.length}.`);
    }
    if (other.heap !== this.heap) throw new Error("The vectors belong to different workspaces.");
    if (other.lease !== this.heap.lease || this.lease !== this.heap.lease) {
      throw new Error("A vector was used after its workspace ended; copy its values out first.");
    }
  }
}

function isRange(start: number, count: number, length: number): boolean {
  return start >>> 0 === start && count >>> 0 === count && start + count <= length;
}
