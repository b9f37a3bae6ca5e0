import { Lu } from "@frac/linalg";
import { reachFrom } from "../quadrature/extent.ts";
import { barycentre } from "../set/measure.ts";
import type { SelfSimilarSet } from "../set/set.ts";
import { apply, type Similarity } from "../set/similarity.ts";
import { factorial, type Monomials, monomialsOf } from "./monomials.ts";

/** A measure in its own frame: the centre of mass is the origin, and the set's radius the unit. */
export interface Centred {
  readonly set: SelfSimilarSet;
  /** The origin, in the set's coordinates. */
  readonly centre: Float64Array;
  readonly maps: readonly Similarity[];
  /** No point is further from the origin. */
  readonly reach: number;
  /** ∫ x^α dμ / α!, the series of ∫ exp(ξ·x) dμ. Those of a sum of points multiply. */
  readonly series: Float64Array;
  /** Entry k is at least (∫ |x|^k dμ)^(1/k). */
  readonly norms: Float64Array;
}

export function centred(set: SelfSimilarSet): Centred {
  const centre = barycentre(set);
  const maps = set.maps.map((map) => ({
    ...map,
    shift: apply(map, centre).map((value, i) => (value - centre[i]) / set.radius),
  }));
  const monomials = monomialsOf(set.axes);
  const series = seriesOf(monomials, maps, set.weights);
  const reach = reachFrom(set, centre) / set.radius;
  return { set, centre, maps, reach, series, norms: normsOf(monomials, series) };
}

/** By μ = Σ p_m μ ∘ s_m⁻¹, the moments of each degree solve a system given those below. */
function seriesOf(
  monomials: Monomials,
  maps: readonly Similarity[],
  weights: Float64Array,
): Float64Array {
  const { starts, count, powers, factorials } = monomials;
  const series = new Float64Array(count).fill(1, 0, 1);
  const pieces = maps.map(({ matrix, shift }, m) => ({
    matrix,
    rows: Float64Array.of(1) as Float64Array,
    turned: series.slice(),
    offset: factorials.map(
      (divisor, a) =>
        powers[a].reduce((product, power, i) => product * shift[i] ** power, weights[m]) / divisor,
    ),
  }));
  for (let k = 1; k <= monomials.degree; k++) {
    const [start, end] = [starts[k], starts[k + 1]];
    const size = end - start;
    const values = new Float64Array(size * size);
    for (let a = 0; a < size; a++) values[a * size + a] = 1;
    for (const [m, piece] of pieces.entries()) {
      const rows = monomials.substitution(piece.matrix, k, piece.rows);
      piece.rows = rows;
      for (let at = 0; at < values.length; at++) values[at] -= weights[m] * rows[at];
      monomials.addProduct(series, piece.offset, piece.turned, k);
    }
    const known = series.slice(start, end).map((value, a) => value * factorials[start + a]);
    const moments = new Lu({ rows: size, values }).solve(known);
    for (let a = start; a < end; a++) series[a] = moments[a - start] / factorials[a];
    for (const { rows, turned } of pieces) substitute(monomials, k, rows, series, turned);
  }
  return series;
}

function substitute(
  { starts, factorials }: Monomials,
  degree: number,
  rows: Float64Array,
  series: Float64Array,
  target: Float64Array,
): void {
  const [start, end] = [starts[degree], starts[degree + 1]];
  for (let a = start, at = 0; a < end; a++) {
    let sum = 0;
    for (let b = start; b < end; b++) sum += rows[at++] * series[b] * factorials[b];
    target[a] = sum / factorials[a];
  }
}

/** Even powers of |x| are polynomials. The norms rise, so an odd one takes the next. */
function normsOf(
  { degree, starts, powers, factorials }: Monomials,
  series: Float64Array,
): Float64Array {
  const norms = new Float64Array(degree + 1);
  for (let k = 2; k <= degree; k += 2) {
    let sum = 0;
    for (let a = starts[k]; a < starts[k + 1]; a++) {
      if (powers[a].some((power) => power % 2)) continue;
      const ways = powers[a].reduce((left, power) => left / factorial(power / 2), factorial(k / 2));
      sum += ways * series[a] * factorials[a];
    }
    norms.fill(Math.abs(sum) ** (1 / k), k - 1, k + 1);
  }
  return norms;
}
