import type { Vector } from "@frac/linalg";

/**
 * out += scale · Kᵀ x, where K is symmetric but for its `fixed` rows, which are the identity's.
 * `addSymmetric` adds the symmetric matrix's product; x is 0 at those rows while it runs.
 */
export function addTransposed(
  fixed: readonly number[],
  scale: number,
  x: Vector,
  out: Vector,
  addSymmetric: () => void,
): void {
  const held = fixed.map((a) => x.values[a]);
  for (const a of fixed) x.values[a] = 0;
  addSymmetric();
  for (const [k, a] of fixed.entries()) {
    x.values[a] = held[k];
    out.values[a] += scale * held[k];
  }
}

/** The products with such a K, for operators that supply those of the symmetric matrix. */
export abstract class FixedRowStiffness {
  protected abstract readonly fixedRows: readonly number[];

  /** out += scale · (the symmetric matrix) x. It may grow the workspace. */
  protected abstract addSymmetric(scale: number, x: Vector, out: Vector): void;

  addStiffness(scale: number, x: Vector, out: Vector): void {
    const before = this.fixedRows.map((a) => out.values[a]);
    this.addSymmetric(scale, x, out);
    for (const [k, a] of this.fixedRows.entries()) out.values[a] = before[k] + scale * x.values[a];
  }

  addStiffnessTransposed(scale: number, x: Vector, out: Vector): void {
    addTransposed(this.fixedRows, scale, x, out, () => this.addSymmetric(scale, x, out));
  }
}
