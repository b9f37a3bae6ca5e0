import { dot, svd } from "@frac/linalg";
import type { Classic } from "./classic.ts";

/** For any data, the least relative error of Tikhonov's solution over 50 values of λ a decade. */
export function bestErrorOf({ matrix, truth }: Classic): (data: number[]) => number {
  const shape = { rows: matrix.length, columns: truth.length };
  const { values, left, right } = svd({ ...shape, values: matrix.flat() });
  const wanted = new Float64Array(shape.columns);
  right.applyTransposed(Float64Array.from(truth), wanted);
  return (data) => {
    const given = new Float64Array(shape.rows);
    left.applyTransposed(Float64Array.from(data), given);
    let least = Infinity;
    for (let exponent = -10; exponent <= 1; exponent += 0.02) {
      const damping = (values[0] * 10 ** exponent) ** 2;
      let sum = 0;
      for (let i = 0; i < wanted.length; i++) {
        const found = i < values.length ? (values[i] * given[i]) / (values[i] ** 2 + damping) : 0;
        sum += (found - wanted[i]) ** 2;
      }
      least = Math.min(least, sum);
    }
    return Math.sqrt(least / dot(wanted, wanted));
  };
}
