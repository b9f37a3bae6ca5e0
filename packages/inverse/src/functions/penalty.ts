import { readSparse, type Sparse } from "./support.ts";
import { denseRow, type FunctionBlock, type PenaltyName, valuesOf } from "./unknowns.ts";

/** Over this share of the domain, bending starts to count for more than slope. */
const STIFF_LENGTH = 0.3;
/** An absolute value is rounded within this share of its largest. */
const ROUNDING = 0.01;

/**
 * The L of a penalty ‖L c‖² on a function's coefficients. An absolute value is stood in for by the
 * parabola that touches it at `departure`, the present coefficients less the guess.
 */
export function penaltyRows(
  block: FunctionBlock,
  name: PenaltyName,
  departure: Float64Array,
): Float64Array[] {
  const { mass, slopes, bends } = block.unknown.basis.support;
  const sizes = Array.from(
    mass,
    (share, i): Sparse => ({ indices: [i], weights: [Math.sqrt(share)] }),
  );
  if (name === "small") return sizes.map((row) => denseRow(block, row));
  if (name === "smooth") {
    return [
      ...slopes.map((row) => denseRow(block, row)),
      ...bends.map((row) => denseRow(block, row, STIFF_LENGTH)),
    ];
  }
  const rows = name === "sparse" ? sizes : slopes;
  const values = valuesOf(block, departure);
  const amounts = rows.map((row) => Math.abs(readSparse(row, values) / row.weights[0]));
  const largest = amounts.reduce((most, amount) => Math.max(most, amount), 0);
  return rows.map((row, k) =>
    denseRow(block, row, largest ? (amounts[k] / largest + ROUNDING) ** -0.5 : 1),
  );
}

/** The rows of several functions, each times its weight, side by side. */
export function blockDiagonal(
  blocks: readonly Float64Array[][],
  weights: readonly number[],
): Float64Array[] {
  const width = blocks.reduce((sum, rows) => sum + rows[0].length, 0);
  let offset = 0;
  return blocks.flatMap((rows, k) => {
    const from = offset;
    offset += rows[0].length;
    return rows.map((row) => {
      const wide = new Float64Array(width);
      for (let j = 0; j < row.length; j++) wide[from + j] = weights[k] * row[j];
      return wide;
    });
  });
}
