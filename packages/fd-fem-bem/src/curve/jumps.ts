/**
 * The jumps of f in (from, to), at most one in each half. Bisection follows the half that holds
 * more of the change, and gives up once the change shrinks with the width, as a smooth one does.
 */
export function findJumps(f: (at: number) => number, from: number, to: number): number[] {
  const jumps: number[] = [];
  const centre = (from + to) / 2;
  for (const [start, end] of [
    [from, centre],
    [centre, to],
  ]) {
    let [left, right] = [start, end];
    let [atLeft, atRight] = [f(left), f(right)];
    const change = Math.abs(atRight - atLeft);
    while (change > 0 && Math.abs(atRight - atLeft) > 0.3 * change) {
      const middle = (left + right) / 2;
      if (right - left < 1e-15 * (to - from) || middle === left || middle === right) {
        jumps.push(right);
        break;
      }
      const value = f(middle);
      if (Math.abs(value - atLeft) > Math.abs(atRight - value)) [right, atRight] = [middle, value];
      else [left, atLeft] = [middle, value];
    }
  }
  return jumps;
}
