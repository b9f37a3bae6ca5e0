import type { Complex } from "@frac/fractional-ops";
import { addScaled, solveGmres } from "@frac/linalg";
import { type Action, type Actions, scaled } from "./actions.ts";
import {
  complexVector,
  type Equation,
  type Group,
  realShift,
  spread,
  symbolOf,
  type Transform,
} from "./equation.ts";
import { ShiftedBasis } from "./shifted-basis.ts";

/**
 * On any space, from the real factors of P = M σ(centre) + K alone. With û = initial/s + d,
 *
 *     d + P⁻¹ M (σ(s) − σ(centre)) d = change/s + P⁻¹ M ρ(s) rate,
 *
 * where change = P⁻¹ (load − K initial). With one group of terms, all s share their Krylov spaces.
 */
export function krylovTransform(actions: Actions, equation: Equation, centre: number): Transform {
  const { groups, load, initial } = equation;
  const shift = realShift(groups, centre);
  actions.factor(shift);
  // The same change, without the cancellation in K initial.
  const right = actions.mass(scaled(initial, shift));
  addScaled(right, 1, load);
  const change = actions.solve(right);
  addScaled(change, -1, initial);
  const offset = (group: Group, s: Complex): Complex => {
    const { re, im } = symbolOf(group, s);
    return { re: re - symbolOf(group, { re: centre, im: 0 }).re, im };
  };
  const smooth: Action = (x) => actions.solve(actions.mass(x));
  const add = (groups.length === 1 ? shared : oneByOne)({ ...equation, change, offset, smooth });
  return (s, accuracy, out) => {
    const over = reciprocal(s);
    out.re.set(scaled(initial, over.re));
    out.im.set(scaled(initial, over.im));
    return add(s, accuracy, out);
  };
}

interface Preconditioned extends Equation {
  readonly change: Float64Array;
  /** σ(s) − σ(centre). */
  offset(group: Group, s: Complex): Complex;
  /** P⁻¹ M. */
  readonly smooth: Action;
}

function shared({ groups: [group], rate, change, offset, smooth }: Preconditioned): Transform {
  const apply: Action = (x) => smooth(group.profile ? scaled(x, group.profile) : x);
  const ofChange = new ShiftedBasis(apply, change);
  const ofRate = rate && new ShiftedBasis(apply, apply(rate));
  return (s, accuracy, out) => {
    const z = offset(group, s);
    const isSolved = ofChange.addSolution(z, reciprocal(s), accuracy, out);
    return (ofRate?.addSolution(z, symbolOf(group, s, 2, 1), accuracy, out) ?? true) && isSolved;
  };
}

/** Weights with different profiles share no Krylov space, so each s has a GMRES of its own. */
function oneByOne({ groups, rate, change, offset, smooth }: Preconditioned): Transform {
  const size = change.length;
  const factors = complexVector(size);
  const halves = (x: Float64Array): Float64Array[] => [x.subarray(0, size), x.subarray(size)];
  const apply = (x: Float64Array, image: Float64Array): void => {
    const [re, im] = halves(x);
    image.set(smooth(re.map((value, i) => factors.re[i] * value - factors.im[i] * im[i])));
    image.set(smooth(re.map((value, i) => factors.im[i] * value + factors.re[i] * im[i])), size);
    addScaled(image, 1, x);
  };
  return (s, accuracy, out) => {
    const right = new Float64Array(2 * size);
    const [re, im] = halves(right);
    if (rate) {
      spread(groups, (group) => symbolOf(group, s, 2, 1), factors);
      re.set(smooth(scaled(rate, factors.re)));
      im.set(smooth(scaled(rate, factors.im)));
    }
    addScaled(re, reciprocal(s).re, change);
    addScaled(im, reciprocal(s).im, change);
    // An overflow is for the run to report.
    if (!right.every(Number.isFinite)) out.re.fill(Number.NaN);
    if (Number.isNaN(out.re[0])) return false;
    spread(groups, (group) => offset(group, s), factors);
    const { x, status } = solveGmres({ rows: 2 * size, columns: 2 * size, apply }, right, {
      tolerance: Math.max(accuracy, 1e-13),
      restart: 200,
      maxIterations: 1000,
    });
    addScaled(out.re, 1, halves(x)[0]);
    addScaled(out.im, 1, halves(x)[1]);
    return status === "converged";
  };
}

function reciprocal({ re, im }: Complex): Complex {
  const square = re * re + im * im;
  return { re: re / square, im: -im / square };
}
