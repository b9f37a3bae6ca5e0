/** Haar's functions on [0, length] at x, or their first or second integrals from 0. */
export function haarAt(count: number, length: number, x: number, integrals: number): Float64Array {
  const ramp = (t: number): number => (t < 0 ? 0 : t ** integrals / Math.max(integrals, 1));
  const values = new Float64Array(count);
  values[0] = ramp(x);
  for (let pieces = 1; pieces < count; pieces *= 2) {
    const width = length / pieces;
    for (let k = 0; k < pieces; k++) {
      const t = x - k * width;
      values[pieces + k] = ramp(t) - 2 * ramp(t - width / 2) + ramp(t - width);
    }
  }
  return values;
}

/** The second integrals that vanish at both ends. */
export function pinnedAt(count: number, length: number, x: number): Float64Array {
  const ends = haarAt(count, length, length, 2);
  return haarAt(count, length, x, 2).map((value, i) => value - (x / length) * ends[i]);
}
