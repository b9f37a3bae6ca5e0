import type { Pairs, Piece, QuadratureRule } from "@frac/ifs-graphs";
import { distance } from "@frac/linalg";
import { barycentreEnergies } from "./barycentre-energies.ts";
import { oddCoefficient, productSum, remainderSum } from "./kernel.ts";
import { placed, type Rules, scaleKey } from "./rules.ts";
import type { Complex, Sources } from "./sources.ts";

/** Beyond this order a product rule costs more than splitting the pair, whose parts repeat. */
const HIGHEST_ORDER = 9;
/** The most radians across a touching pair at which the kernel's series is used. */
const WIDEST_PHASE = 3;
/** A screen with this many classes has few repeats, and remembering more would only fill memory. */
const MOST_CLASSES = 400_000;

function meanSources(rule: QuadratureRule, piece: Piece): Sources {
  return placed(rule, piece, [1 / (piece.mass * Math.sqrt(4 * Math.PI)), 0]);
}

/** The mean of e^(ikr)/(4πr) over a pair of pieces, computed once for each class and size. */
export class PairMeans {
  /** How many of the pairs that were asked for were not like one asked for before. */
  classes = 0;
  private readonly known = new Map<string, { mean: Complex; isCounted: boolean }>();
  private energyOf?: (first: Piece, second: Piece) => number;

  constructor(
    private readonly rules: Rules,
    private readonly pairs: Pairs,
  ) {}

  of(first: Piece, second: Piece): Complex {
    const entry = this.recall(first, second);
    if (!entry.isCounted) this.classes++;
    entry.isCounted = true;
    return entry.mean;
  }

  private recall(first: Piece, second: Piece): { mean: Complex; isCounted: boolean } {
    const distant = this.known.size > MOST_CLASSES && this.byProduct(first, second);
    if (distant) return { mean: distant, isCounted: false };
    const { key, scale } = this.pairs.classOf(first, second);
    const name = `${key} ${scaleKey(scale)}`;
    const entry = this.known.get(name) ?? { mean: this.compute(first, second), isCounted: false };
    this.known.set(name, entry);
    return entry;
  }

  private compute(first: Piece, second: Piece): Complex {
    const apart = this.byProduct(first, second);
    if (apart) return apart;
    if (!this.rules.isBarycentric)
      return this.bySeries(first, second) ?? this.byParts(first, second);
    this.energyOf ??= barycentreEnergies(this.rules, this.pairs);
    const [re, im] = this.byBarycentres(first, second, remainderSum);
    return [re + this.energyOf(first, second) / (4 * Math.PI), im];
  }

  private byBarycentres(first: Piece, second: Piece, sum: typeof productSum): Complex {
    const { rules } = this;
    const [one, other] = [first, second].map((piece) =>
      meanSources(rules.barycentresOf(piece), piece),
    );
    return sum(one, other, rules.wavenumber);
  }

  /** For pieces that stand well apart. */
  private byProduct(first: Piece, second: Piece): Complex | undefined {
    const { rules } = this;
    const [a, b] = [rules.radiusOf(first), rules.radiusOf(second)];
    const gap = distance(rules.centreOf(first), rules.centreOf(second)) - a - b;
    if (rules.isBarycentric)
      return gap < a + b && this.pairs.touch(first, second)
        ? undefined
        : this.byBarycentres(first, second, productSum);
    // A cubature's nodes may lie a little outside the disc.
    if (gap < Math.max(a, b)) return undefined;
    const orders = [rules.orderOn(first, gap), rules.orderOn(second, gap)];
    if (Math.max(...orders) > HIGHEST_ORDER) return undefined;
    const [one, other] = [first, second].map((piece, k) =>
      meanSources(rules.ofOrder(orders[k]), piece),
    );
    return productSum(one, other, rules.wavenumber);
  }

  /**
   * For pieces that touch or nearly do. The first odd powers of r in the kernel's series are integrated
   * by self-similarity, and what is left is smooth enough for a product rule.
   */
  private bySeries(first: Piece, second: Piece): Complex | undefined {
    const { rules } = this;
    const { wavenumber, tolerance } = rules;
    const across =
      distance(rules.centreOf(first), rules.centreOf(second)) +
      rules.radiusOf(first) +
      rules.radiusOf(second);
    const phase = wavenumber * across;
    if (phase > WIDEST_PHASE) return undefined;
    // A rule of order n leaves about n^(−2j) of the j-th term.
    let terms = 1;
    const order = Math.ceil(2 - 0.8 * Math.log10(tolerance));
    while (Math.abs(oddCoefficient(phase / order, terms)) > tolerance) terms++;
    const [one, other] = [first, second].map((piece) => meanSources(rules.ofOrder(order), piece));
    const mean = remainderSum(one, other, wavenumber, terms);
    for (let j = 0; j < terms; j++) {
      const power = this.pairs.integral(first, second, 1 - 2 * j) / (first.mass * second.mass);
      mean[0] += (oddCoefficient(wavenumber, j) * power) / (4 * Math.PI);
    }
    return mean;
  }

  private byParts(first: Piece, second: Piece): Complex {
    const [larger, smaller] =
      first.map.scale >= second.map.scale ? [first, second] : [second, first];
    const sum: Complex = [0, 0];
    for (const part of this.rules.partsOf(larger)) {
      const { mean } = this.recall(part, smaller);
      for (const k of [0, 1]) sum[k] += (part.mass / larger.mass) * mean[k];
    }
    return sum;
  }
}
