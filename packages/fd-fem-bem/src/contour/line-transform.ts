import type { Line } from "../space.ts";
import {
  type ComplexVector,
  complexVector,
  type Equation,
  spread,
  symbolOf,
  type Transform,
} from "./equation.ts";

/** K by its off-diagonals, each padded with a 0, and the sums of its rows. */
type Rows = Readonly<Record<"before" | "after" | "sums" | "masses", Float64Array>>;

/** On a line of cells, each node of the contour is one complex tridiagonal solve. */
export function lineTransform(line: Line, { groups, load, initial, rate }: Equation): Transform {
  const { masses } = line;
  const size = masses.length;
  const { lower, diagonal, upper } = line.stiffnessAt(0);
  const [before, after, sums] = [0, 1, 2].map(() => new Float64Array(size));
  before.set(lower, 1);
  after.set(upper);
  for (let i = 0; i < size; i++) sums[i] = diagonal[i] + before[i] + after[i];
  const rows = { before, after, sums, masses };
  const shift = complexVector(size);
  return (s, _, out) => {
    const { re, im } = out;
    const square = s.re ** 2 + s.im ** 2;
    const [overRe, overIm] = [s.re / square, -s.im / square];
    spread(groups, (group) => symbolOf(group, s, 1), out);
    for (let i = 0; i < size; i++) {
      re[i] = re[i] * masses[i] * initial[i] + overRe * load[i];
      im[i] = im[i] * masses[i] * initial[i] + overIm * load[i];
    }
    if (rate) {
      spread(groups, (group) => symbolOf(group, s, 2, 1), shift);
      for (let i = 0; i < size; i++) {
        re[i] += shift.re[i] * masses[i] * rate[i];
        im[i] += shift.im[i] * masses[i] * rate[i];
      }
    }
    spread(groups, (group) => symbolOf(group, s), shift);
    eliminate(rows, shift, out);
    substitute(shift, out);
    return true;
  };
}

/**
 * Leaves the rows as x_i + shift_i x_(i+1) = right_i. Each pivot is rebuilt from its row's sum, so
 * that a mass far below the stiffness keeps its digits: the contour would magnify their loss.
 */
function eliminate(rows: Rows, shift: ComplexVector, right: ComplexVector): void {
  const { before, after, sums, masses } = rows;
  const { re, im } = right;
  const { re: shiftRe, im: shiftIm } = shift;
  let shareRe = 0;
  let shareIm = 0;
  let lastRe = 0;
  let lastIm = 0;
  for (let i = 0; i < re.length; i++) {
    const sumRe = sums[i] + masses[i] * shiftRe[i] - before[i] * shareRe;
    const sumIm = masses[i] * shiftIm[i] - before[i] * shareIm;
    const pivotRe = sumRe - after[i];
    const scale = 1 / (pivotRe * pivotRe + sumIm * sumIm);
    shareRe = (sumRe * pivotRe + sumIm * sumIm) * scale;
    shareIm = -sumIm * after[i] * scale;
    shiftRe[i] = after[i] * pivotRe * scale;
    shiftIm[i] = shareIm;
    const restRe = re[i] - before[i] * lastRe;
    const restIm = im[i] - before[i] * lastIm;
    lastRe = (restRe * pivotRe + restIm * sumIm) * scale;
    lastIm = (restIm * pivotRe - restRe * sumIm) * scale;
    re[i] = lastRe;
    im[i] = lastIm;
  }
}

function substitute({ re: nextRe, im: nextIm }: ComplexVector, { re, im }: ComplexVector): void {
  let lastRe = 0;
  let lastIm = 0;
  for (let i = re.length - 1; i >= 0; i--) {
    const ownRe = re[i] - (nextRe[i] * lastRe - nextIm[i] * lastIm);
    lastIm = im[i] - (nextRe[i] * lastIm + nextIm[i] * lastRe);
    lastRe = ownRe;
    re[i] = lastRe;
    im[i] = lastIm;
  }
}
