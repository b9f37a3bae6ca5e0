import type { Vector } from "../workspace/vector.ts";
import { requireLength } from "./banded.ts";
import type { CellPattern } from "./cell-pattern.ts";

/** A symmetric matrix as a sum over the cells of the finest level, plus a diagonal. */
export interface CellMatrix {
  /** Each cell adds weight · table on its boundary unknowns. A table is listed by rows. */
  readonly terms: readonly {
    readonly table: ArrayLike<number>;
    readonly weights: number | Vector;
  }[];
  readonly diagonal?: Vector;
  /** The whole set's boundary unknowns whose rows are replaced by the identity's. */
  readonly fixed?: readonly number[];
}

/** Where the kernel keeps entry (i, j) for j ≤ i, and row i's product with a constant for j = i + 1. */
export function slotOf(i: number, j: number): number {
  return (i * (i + 3)) / 2 + j;
}

/**
 * The terms as the kernel reads them, for a cell whose children are of the finest level: the sum of
 * those with plain weights, and for the others a list of an address, a slot and a value.
 */
export function layOut(
  terms: CellMatrix["terms"],
  { children, boundary, interior, places }: CellPattern,
  constant: ArrayLike<number>,
): { base: Float64Array; list: number[] } {
  const base = new Float64Array(slotOf(boundary + interior, 0));
  const list: number[] = [];
  for (const { table, weights } of terms) {
    requireLength("table", table, boundary ** 2);
    for (let child = 0; child < children; child++) {
      const add = (slot: number, value: number): void => {
        if (typeof weights === "number") base[slot] += weights * value;
        else if (value !== 0) list.push(weights.address + 8 * child, slot, value);
      };
      for (let a = 0; a < boundary; a++) {
        const i = places[child * boundary + a];
        let [sum, size] = [0, 0];
        for (let b = 0; b < boundary; b++) {
          const [j, value] = [places[child * boundary + b], table[a * boundary + b]];
          if (j < i || (j === i && !constant[a])) add(slotOf(i, j), value);
          sum += value * constant[b];
          size += Math.abs(value);
        }
        // A stiffness's rows sum to exactly 0, whatever the rounding of its table.
        add(slotOf(i, i + 1), Math.abs(sum) > 1e-13 * size ? sum : 0);
      }
    }
  }
  return { base, list };
}
