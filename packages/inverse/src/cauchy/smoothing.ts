import { dot } from "@frac/linalg";
import { truncatedSvd } from "@frac/regularization";
import { finite } from "./guards.ts";

/** Readings along a side, which may be noisy, uneven and in any order. */
export interface Samples {
  readonly at: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

const FEWEST = 6;

/**
 * The least-squares Chebyshev series on [start, end] whose degree has the least Bayesian information
 * criterion. Above about 3 √count, a fit to even samples swings between them.
 */
export function smoothed(
  name: string,
  samples: Samples,
  [start, end]: readonly [number, number],
): (at: number) => number {
  const [places, values] = [Array.from(samples.at), Array.from(samples.values)];
  const count = new Set(places).size;
  if (values.length !== places.length || count < FEWEST) {
    throw new RangeError(
      `${name} needs one value at each of ${FEWEST} or more places, but has ${values.length} at ${count}.`,
    );
  }
  for (const [k, at] of places.entries()) {
    finite(`${name}.values[${k}]`, values[k]);
    if (!(at >= start && at <= end))
      throw new RangeError(`${name}.at[${k}] must be in [${start}, ${end}], but is ${at}.`);
  }
  const chebyshev = (at: number, terms: number): Float64Array => {
    const angle = Math.acos(Math.max(-1, Math.min(1, (2 * (at - start)) / (end - start) - 1)));
    return new Float64Array(terms).map((_, degree) => Math.cos(degree * angle));
  };
  const rounding = 1e-13 * Math.max(...values.map(Math.abs));
  let best: { score: number; x: Float64Array } = { score: Infinity, x: new Float64Array(1) };
  for (let terms = 1; terms <= Math.min(count - 2, 3 * Math.sqrt(count), 40); terms++) {
    const rows = places.map((at) => chebyshev(at, terms));
    const { x, residualNorm } = truncatedSvd(rows, values, { rank: terms });
    const variance = Math.max(residualNorm, rounding) ** 2 / (values.length - terms);
    const score = values.length * Math.log(variance) + terms * Math.log(values.length);
    if (score < best.score) best = { score, x };
  }
  return (at) => dot(best.x, chebyshev(at, best.x.length));
}
