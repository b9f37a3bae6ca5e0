/**
 * A piecewise polynomial. Entry [k][j] multiplies u^k in cell j, where u runs from 0 at the cell's
 * later end to 1 at its earlier one, as the distance from any later point does.
 */
export type Pieces = readonly Float64Array[];

/** The slope at each sample of the polynomial through the five nearest. */
export function slopesOf(values: Float64Array, widths: Float64Array): Float64Array {
  const count = Math.min(5, values.length);
  // Divided differences of neighbours only, which keep their digits beside a very short cell.
  const divided = [values];
  const spans = new Float64Array(widths.length);
  for (let k = 1; k < count; k++) {
    const below = divided[k - 1];
    const row = new Float64Array(values.length - k);
    for (let j = 0; j < row.length; j++) {
      spans[j] += widths[j + k - 1];
      row[j] = (below[j + 1] - below[j]) / spans[j];
    }
    divided.push(row);
  }
  return values.map((_, i) => {
    const first = Math.max(0, Math.min(i - 2, values.length - count));
    let [low, high, before, after] = [i, i, 0, 0];
    let [slope, product, size] = [0, 1, 0];
    // Newton's form, growing outwards from the sample.
    for (let k = 1; k < count; k++) {
      const back = low > first && (k % 2 === 1 || high === first + count - 1);
      if (back) before += widths[--low];
      else after -= widths[high++];
      slope += product * divided[k][low];
      size += Math.abs(product * divided[k][low]);
      product *= back ? before : after;
    }
    // At the start, round-off taken for a slope would make a Riemann-Liouville derivative infinite.
    return Math.abs(slope) < 1e-13 * size ? 0 : slope;
  });
}

/** Hermite's cubics, or straight lines if no slopes are given. */
export function interpolant(
  values: Float64Array,
  widths: Float64Array,
  slopes?: Float64Array,
): Pieces {
  const later = values.subarray(1);
  const change = later.map((value, j) => values[j] - value);
  if (!slopes) return [later, change];
  return [
    later,
    widths.map((width, j) => -width * slopes[j + 1]),
    widths.map((width, j) => 3 * change[j] + width * (2 * slopes[j + 1] + slopes[j])),
    widths.map((width, j) => -2 * change[j] - width * (slopes[j + 1] + slopes[j])),
  ];
}

/** (d/dt + tempering) of the pieces. */
export function differentiate(pieces: Pieces, widths: Float64Array, tempering: number): Pieces {
  return pieces.slice(0, tempering > 0 ? undefined : -1).map((own, k) => {
    const next = pieces.at(k + 1);
    return own.map((value, j) => tempering * value - (next ? ((k + 1) * next[j]) / widths[j] : 0));
  });
}
