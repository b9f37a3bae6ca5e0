/**
 * Solves in place from a twisted factorisation. One Thomas sweep waits on its own last result, so
 * lane 0 sweeps from the top row and lane 1 from the bottom row, and they meet in a 2 × 2 system.
 * `factors` holds three lane pairs for each pair of rows: 1/pivot, outer/pivot and inner/pivot.
 */
export function sweepTridiagonal(vector: usize, factors: usize, pairs: usize, join: f64): void {
  let top = vector;
  let bottom = vector + (pairs << 4) - 8;
  let row = factors;
  let carried = f64x2.splat(0);
  for (; top < bottom; top += 8, bottom -= 8, row += 48) {
    const given = v128.load64_lane(bottom, v128.load64_zero(top), 1);
    carried = f64x2.sub(f64x2.mul(given, v128.load(row)), f64x2.mul(v128.load(row, 16), carried));
    v128.store64_lane(top, carried, 0);
    v128.store64_lane(bottom, carried, 1);
  }

  const opposite = f64x2.shuffle(carried, carried, 1, 0);
  const met = f64x2.sub(carried, f64x2.mul(v128.load(row - 16), opposite));
  const middle = f64x2.mul(met, f64x2.splat(join));
  // Each lane starts its way back from the other lane's middle value.
  carried = f64x2.shuffle(middle, middle, 1, 0);
  while (row > factors) {
    top -= 8;
    bottom += 8;
    row -= 48;
    const swept = v128.load64_lane(bottom, v128.load64_zero(top), 1);
    carried = f64x2.sub(swept, f64x2.mul(v128.load(row, 32), carried));
    v128.store64_lane(top, carried, 0);
    v128.store64_lane(bottom, carried, 1);
  }
}
