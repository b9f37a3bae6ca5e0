/** The piece between rising knots that holds a value. Beyond the knots, the first or the last. */
export function pieceOf(knots: ArrayLike<number>, value: number): number {
  let [low, high] = [0, knots.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}
