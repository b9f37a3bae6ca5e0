import { requireLength } from "../direct/banded.ts";
import type { SquareOperator } from "../krylov/system.ts";
import { Heap } from "../workspace/heap.ts";
import { Vector } from "../workspace/vector.ts";

/**
 * A dense complex matrix that equals its transpose, at first zero. As an operator it acts on vectors
 * laid out as re, im, re, im. It has a memory of its own, so that it can outlive any workspace.
 */
export class ComplexSymmetricMatrix implements SquareOperator {
  /** The largest size that fits in the 2 GiB of one memory. */
  static readonly largest = 16_380;
  readonly size: number;
  /** Twice the size: the length of a vector. */
  readonly rows: number;
  readonly columns: number;
  private readonly lower: Vector;
  private readonly x: Vector;
  private readonly product: Vector;

  constructor(size: number) {
    const { largest } = ComplexSymmetricMatrix;
    if (!(Number.isInteger(size) && size >= 1 && size <= largest)) {
      throw new RangeError(`size must be a whole number from 1 to ${largest}, but is ${size}.`);
    }
    this.size = size;
    this.rows = 2 * size;
    this.columns = 2 * size;
    const heap = new Heap();
    this.x = new Vector(heap, 2 * size);
    this.product = new Vector(heap, 2 * size);
    this.lower = new Vector(heap, size * (size + 1));
  }

  /** A live view of a row up to the diagonal, to read or to fill. */
  row(index: number): Float64Array {
    if (!(Number.isInteger(index) && index >= 0 && index < this.size)) {
      throw new RangeError(`The row must be from 0 to ${this.size - 1}, but is ${index}.`);
    }
    return this.lower.values.subarray(index * (index + 1), (index + 1) * (index + 2));
  }

  /** out = A x. */
  apply(x: ArrayLike<number>, out: Float64Array): void {
    requireLength("x", x, this.columns);
    requireLength("out", out, this.rows);
    const { lower, product, size } = this;
    this.x.values.set(x);
    product.values.fill(0);
    lower.heap.kernels.addComplexSymmetricProduct(
      lower.address,
      size,
      this.x.address,
      product.address,
    );
    out.set(product.values);
  }
}
