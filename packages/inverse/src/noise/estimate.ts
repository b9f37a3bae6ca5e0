import { type Data, type Span, sumOfSquares } from "../data.ts";
import { type Correlation, INDEPENDENT, longestOf } from "./correlation.ts";
import { type Scored, score } from "./likelihood.ts";
import { momentsOf } from "./moments.ts";

/** One account of a group's noise, and how likely it is beside the others of its kind. */
export interface Account extends Correlation {
  readonly variance: number;
  readonly weight: number;
}

/** Curves that share one kind of noise. */
export interface NoiseGroup {
  readonly curves: readonly Span[];
  /** The likeliest first. */
  readonly accounts: readonly Account[];
  readonly freedom: number;
  /** How much likelier that is than independent noise, as a fall in deviance. */
  readonly evidence: number;
}

/** An instrument with fewer readings shares its noise with its neighbour in the list. */
const LEAST_READINGS = 20;
/** With fewer to spare, a correlation cannot be told from chance. */
const LEAST_FREEDOM = 8;
/** The fall in deviance that earns each further parameter: a one-sided 5% test, then a stricter one. */
const PRICES = [0, 2.7, 6.7];
const WHITE_SHARES = [0.003, 0.01, 0.03, 0.1, 0.25, 0.5, 0.7, 0.85];

/** Learns the size and the correlation of each instrument's noise from a fit's residuals. */
export function estimateNoise(
  data: Data,
  jacobian: readonly Float64Array[],
  residuals: Float64Array,
): NoiseGroup[] {
  const basis = orthonormal(jacobian);
  const spare = residuals.length - basis.length;
  const plain = spare > 0 ? sumOfSquares(residuals) / spare : Number.NaN;
  const floored = (group: NoiseGroup): NoiseGroup => {
    if (!data.sigmaIsKnown || group.accounts[0].variance > 1) return group;
    return {
      ...group,
      freedom: Infinity,
      accounts: group.accounts.map((a) => ({ ...a, variance: 1 })),
    };
  };
  const independent = (curves: Span[]): NoiseGroup => {
    return {
      curves,
      accounts: [{ ...INDEPENDENT, variance: plain, weight: 1 }],
      freedom: spare,
      evidence: 0,
    };
  };
  if (spare < LEAST_FREEDOM || !(plain > 0)) return [floored(independent(data.curves.flat()))];

  const columns = [...basis, residuals];
  const groups = grouped(data.curves).map(independent);
  const tables = groups.map(({ curves }) => {
    const under = momentsOf(curves, columns);
    return families(curves).map((family) =>
      family.map((correlation) => ({ correlation, moments: under(correlation) })),
    );
  });
  const chosen = tables.map(([[white]]) => white.moments);
  // The groups are coupled through the fit, so each is revisited once the others have moved.
  for (let pass = 0; pass < Math.min(groups.length, 3); pass++) {
    for (const [g, group] of groups.entries()) {
      const others = chosen[g].products.map((_, k) =>
        chosen.reduce(
          (sum, m, h) => (h === g ? sum : sum + m.products[k] / groups[h].accounts[0].variance),
          0,
        ),
      );
      const start = group.accounts[0].variance;
      const ranked = tables[g].map((family) =>
        family
          .map((entry) => ({ ...entry, ...score(entry.moments, others, start) }))
          .filter(({ deviance }) => Number.isFinite(deviance))
          .sort((a, b) => a.deviance - b.deviance),
      );
      if (ranked[0].length === 0) continue;
      const costs = ranked.map((family, f) => (family[0]?.deviance ?? Infinity) + PRICES[f]);
      const family = ranked[costs.indexOf(Math.min(...costs))];
      chosen[g] = family[0].moments;
      const evidence = ranked[0][0].deviance - family[0].deviance;
      groups[g] = { ...group, accounts: accountsOf(family), freedom: family[0].freedom, evidence };
    }
  }
  return groups.map(floored);
}

function accountsOf(family: readonly (Scored & { correlation: Correlation })[]): Account[] {
  const likely = family.filter(({ deviance }) => deviance < family[0].deviance + 10);
  // The memories are spaced evenly in log length; this counts each by the range that it stands for.
  const weights = likely.map(
    ({ deviance, correlation: { memory } }) =>
      Math.exp((family[0].deviance - deviance) / 2) * (-memory * Math.log(memory) || 1),
  );
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return likely.map(({ correlation, variance }, k) => ({
    ...correlation,
    variance,
    weight: weights[k] / total,
  }));
}

/** Independent noise; an autoregression; and a slow drift under independent noise. */
function families(curves: readonly Span[]): Correlation[][] {
  const longest = longestOf(curves);
  const memories = (shortest: number, ratio: number): number[] => {
    const count = Math.max(Math.floor(Math.log(longest / shortest) / Math.log(ratio)) + 1, 0);
    return Array.from({ length: count }, (_, k) => Math.exp(-1 / (shortest * ratio ** k)));
  };
  return [
    [INDEPENDENT],
    memories(0.3, 1.2).map((memory) => ({ memory, white: 0 })),
    memories(2, 1.8).flatMap((memory) => WHITE_SHARES.map((white) => ({ memory, white }))),
  ];
}

function grouped(instruments: readonly Span[][]): Span[][] {
  const isSmall = (curves: Span[]): boolean =>
    curves[curves.length - 1].to - curves[0].from < LEAST_READINGS;
  const groups: Span[][] = [];
  for (const [k, curves] of instruments.entries()) {
    const last = groups.length - 1;
    const joins = last >= 0 && (isSmall(groups[last]) || isSmall(instruments.slice(k).flat()));
    if (joins) groups[last] = groups[last].concat(curves);
    else groups.push(curves);
  }
  return groups;
}

/** A basis of the directions that the fit can absorb, by Gram and Schmidt's method. */
export function orthonormal(columns: readonly Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const column of columns) {
    const rest = column.slice();
    for (const unit of basis) {
      let along = 0;
      for (let i = 0; i < rest.length; i++) along += unit[i] * rest[i];
      for (let i = 0; i < rest.length; i++) rest[i] -= along * unit[i];
    }
    const length = Math.sqrt(sumOfSquares(rest));
    if (length > 1e-5 * Math.sqrt(sumOfSquares(column)))
      basis.push(rest.map((entry) => entry / length));
  }
  return basis;
}
