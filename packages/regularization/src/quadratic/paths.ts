import { addScaled, distance, dot } from "@frac/linalg";
import {
  type ChoiceRule,
  countsUpTo,
  type Filter,
  filtered,
  logarithmicGrid,
  type Path,
  type Solution,
} from "../choice/path.ts";
import { GolubKahan } from "../spectrum/golub-kahan.ts";
import { diagonalOperator } from "../spectrum/operators.ts";
import type { Spectrum } from "../spectrum/spectrum.ts";

/**
 * How far below the least singular value and above the greatest each rule looks. Outside them the
 * solution comes to rest, which the last two would mistake for a good choice.
 */
const REACH: Record<ChoiceRule, [number, number]> = {
  auto: [1e-8, 1e4],
  discrepancy: [1e-8, 1e4],
  gcv: [1e-4, 1e4],
  "l-curve": [1, 1],
  "quasi-optimality": [1, 1],
};

export function tikhonovFilter(lambda: number): Filter {
  return {
    kept: (value) => 1 / (1 + (lambda / value) ** 2),
    lost: (value) => 1 / (1 + (value / lambda) ** 2),
  };
}

export function tikhonovPath(spectrum: Spectrum): Path {
  const { values } = spectrum;
  const at = (lambda: number): Solution => filtered(spectrum, tikhonovFilter(lambda));
  /** −½ dy / d log λ. */
  const rate = (lambda: number, y: Float64Array): Float64Array => {
    const { lost } = tikhonovFilter(lambda);
    return y.map((entry, i) => entry * lost(values[i], i));
  };
  return {
    kind: "lambda",
    at,
    candidates(rule: ChoiceRule): number[] {
      const [below, above] = REACH[rule];
      return logarithmicGrid(below * values[values.length - 1], above * values[0], 20);
    },
    change(lambda: number): number {
      const slope = rate(lambda, at(lambda).y);
      return 2 * Math.sqrt(dot(slope, slope));
    },
    // Of (log ‖r‖, log ‖y‖), with a = (λ‖y‖/‖r‖)² and e = −d log ‖y‖² / d log λ.
    curvature(lambda: number): number {
      const { y, residualNorm } = at(lambda);
      const a = (lambda / residualNorm) ** 2 * dot(y, y);
      const e = (4 * dot(y, rate(lambda, y))) / dot(y, y);
      return (2 * a * (2 - e - a * e)) / (e * (1 + a * a) ** 1.5);
    },
  };
}

/** A path of `most` steps. It looks two ahead, since symmetric data leave every other one idle. */
function steppedPath(most: number, at: Path["at"]): Path {
  return {
    kind: "count",
    at,
    candidates: (rule) => countsUpTo(most, rule),
    change: (count) => distance(at(count + 2).y, at(count).y),
  };
}

function truncationFilter(rank: number): Filter {
  return { kept: (_, index) => Number(index < rank), lost: (_, index) => Number(index >= rank) };
}

export function truncationPath(spectrum: Spectrum): Path {
  return steppedPath(spectrum.values.length, (rank) => filtered(spectrum, truncationFilter(rank)));
}

/** After k steps of size ω, Landweber's iteration has lost (1 − ωs²)^k of each component. */
function landweberFilter(step: number, count: number): Filter {
  const lost = (value: number): number => {
    const share = step * value * value;
    return share < 0.5 ? Math.exp(count * Math.log1p(-share)) : Math.max(1 - share, -1) ** count;
  };
  const kept = (value: number): number => {
    const share = step * value * value;
    return share < 0.5 ? -Math.expm1(count * Math.log1p(-share)) : 1 - lost(value);
  };
  return { kept, lost };
}

export function landweberPath(spectrum: Spectrum, most: number, size?: number): Path {
  const { values } = spectrum;
  const step = size ?? 1 / values[0] ** 2;
  if (step * values[0] ** 2 >= 2) {
    throw new RangeError(`step must be below 2/‖A‖² ≤ ${2 / values[0] ** 2}, but is ${step}.`);
  }
  const at = (count: number): Solution => filtered(spectrum, landweberFilter(step, count));
  return {
    kind: "count",
    at,
    candidates(rule: ChoiceRule): number[] {
      // The slowest component takes about this many steps to arrive.
      const slowest =
        1 / Math.min(step * values[values.length - 1] ** 2, 2 - step * values[0] ** 2);
      const last = Math.min(Math.ceil(REACH[rule][0] < 1 ? 20 * slowest : slowest), most);
      const counts = new Set(logarithmicGrid(1, last, 20).map(Math.round));
      return rule === "quasi-optimality" ? [...counts] : [0, ...counts];
    },
    change: (count) => distance(at(2 * count).y, at(count).y),
  };
}

/**
 * The iterates of LSQR, which are the same on the diagonal problem as on the one that it stands for.
 * Paige and Saunders, "LSQR: an algorithm for sparse linear equations and sparse least squares" (1982).
 */
export function lsqrPath(spectrum: Spectrum): Path {
  const { values, coefficients, outside, readings, density } = spectrum;
  const process = new GolubKahan(diagonalOperator(values), coefficients, (s) => Number.EPSILON * s);
  let y = new Float64Array(values.length);
  let [remainder, cos, sin, slope] = [process.rhsNorm, 1, 0, 0];
  let direction = new Float64Array(values.length);
  const iterates: Solution[] = [];
  for (let k = 0; ; k++) {
    // The filter starts as slope · s², and swings about 1 once that has reached it.
    const trace = density.counts.reduce(
      (sum, count, i) => sum + count * Math.min(slope * density.values[i] ** 2, 1),
      0,
    );
    iterates.push({
      y,
      residualNorm: Math.sqrt(remainder ** 2 + outside),
      freedom: readings - trace,
    });
    if (!process.step()) break;
    const [alpha, beta, last] = [process.diagonal[k], process.below[k], direction];
    const radius = Math.hypot(cos * alpha, beta);
    direction = last.map((entry, i) => (process.basis[k][i] - sin * alpha * entry) / radius);
    [cos, sin] = [(cos * alpha) / radius, beta / radius];
    y = y.slice();
    addScaled(y, cos * remainder, direction);
    remainder *= -sin;
    slope += dot(direction, direction);
  }
  const most = iterates.length - 1;
  return steppedPath(most, (count) => iterates[Math.min(count, most)]);
}
