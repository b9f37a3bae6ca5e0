/** A point in a plot's own units. */
export type Spot = readonly [number, number];

/**
 * At most `most` of the points, one from each occupied cell of as fine a lattice as allows it. A
 * point that stands alone is therefore always kept.
 */
export function thinCloud(x: Float64Array, y: Float64Array, most: number): Spot[] {
  const count = x.length;
  // A prime stride visits every row, and spreads those kept over their cells without stripes.
  const stride = count % 7919 === 0 ? 7927 : 7919;
  for (let cell = count > most ? 5 : 1; ; cell *= 1.3) {
    const kept = new Map<number, Spot>();
    for (let k = 0, row = 0; k < count && kept.size <= most; k++, row = (row + stride) % count) {
      const key = Math.floor(x[row] / cell) * 2 ** 16 + Math.floor(y[row] / cell);
      if (Number.isFinite(key) && !kept.has(key)) kept.set(key, [x[row], y[row]]);
    }
    if (kept.size <= most) return [...kept.values()];
  }
}

/** The lowest and highest point of a line in each column, and a gap where it has no value. */
export function thinLine(x: Float64Array, y: Float64Array, column: number): Spot[] {
  const spots: Spot[] = [];
  for (let first = 0, row = 0; first < x.length; first = row) {
    let [low, high] = [first, first];
    for (row = first + 1; row < x.length && x[row] < x[first] + column; row++) {
      if (y[row] < y[low] || Number.isNaN(y[low])) low = row;
      if (y[row] > y[high] || Number.isNaN(y[high])) high = row;
    }
    for (const k of new Set([Math.min(low, high), Math.max(low, high)])) spots.push([x[k], y[k]]);
  }
  return spots;
}
