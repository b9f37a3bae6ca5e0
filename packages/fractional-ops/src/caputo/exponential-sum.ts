import { type LineRule, type RecursiveWeights, reducedGaussRule } from "@frac/linalg/internal";
import { definitionOf } from "./schemes.ts";
import { type CaputoOperator, caputoWeights, requireCount, type Term, termsOf } from "./weights.ts";

/** A Caputo operator on even steps, with the length and accuracy of its memory. */
export interface MemoryOptions extends CaputoOperator {
  /** The number of steps for which the tolerance must hold. */
  readonly steps: number;
  /**
   * Bounds the relative error of each weight, round-off of about steps × 1e-16 aside.
   * From 1e-12 to 1e-3; default 1e-10.
   */
  readonly tolerance?: number;
}

/** The trapezoidal rule's error is about exp(−π²/SPACING), which is below round-off. */
const SPACING = 0.25;

/**
 * The weights as a short exact head and a sum of exponentials. Past the head each weight is an
 * integral of e^(−js) against a positive measure, which one Gauss rule in log s replaces for all
 * terms together. The rule's size does not depend on the orders, so that the result is smooth in
 * them, as an optimiser needs.
 */
export function exponentialSum(options: MemoryOptions): RecursiveWeights {
  const { steps, tolerance = 1e-10 } = options;
  requireCount("steps", steps);
  if (!(tolerance >= 1e-12 && tolerance <= 1e-3)) {
    throw new RangeError(`tolerance must be from 1e-12 to 0.001, but is ${tolerance}.`);
  }
  const scheme = definitionOf(options.scheme);
  const terms = termsOf(options).filter(({ order, scale }) => order < 1 && scale > 0);
  const exact = (count: number): RecursiveWeights => {
    return { head: caputoWeights({ ...options, count }), ratios: [], amplitudes: [] };
  };
  if (terms.length === 0) return exact(2);

  const digits = Math.log(4 / tolerance);
  // The filter keeps 8 increments in any case, and a longer head needs fewer exponentials.
  const first = Math.max(Math.ceil(digits / scheme.reach), 9);
  const fastest = Math.min(scheme.reach, (digits + 2) / (first - 1));
  const slowest = 3 / steps;
  const span = Math.log1p(fastest / slowest);
  // Gauss rules gain digits at a rate of 1/span a node; the constants are measured.
  const count = Math.ceil(1.3 + digits / 14 + (digits * span) / 7.3);
  // The direct sum averages half as many terms as there are steps, and needs no rule.
  if (steps <= 1.5 * (first + 2 * count)) return exact(Math.max(steps, 2));

  // Dividing by the measure's size at each scale makes the error relative for every j.
  const envelope = (rate: number): number =>
    terms.reduce((sum, term) => sum + strength(term) * (rate + slowest) ** term.order, 0);
  const fine = trapezoidalRule(terms, scheme.density, fastest, slowest * tolerance * 1e-2);
  // The sine evens out the Gauss nodes, which otherwise crowd at both ends, and saves one in seven.
  const rule = reducedGaussRule(
    {
      nodes: fine.nodes.map((s) => Math.sin((2 * Math.log1p(s / slowest)) / span - 1)),
      weights: fine.nodes.map((s, i) => (fine.weights[i] * Math.exp(-first * s)) / envelope(s)),
    },
    count,
  );
  const rates = rule.nodes.map((y) => slowest * Math.expm1((span / 2) * (Math.asin(y) + 1)));
  return {
    head: caputoWeights({ ...options, count: first }),
    ratios: rates.map((rate) => Math.exp(-rate)),
    amplitudes: rates.map((rate, q) => rule.weights[q] * envelope(rate)),
  };
}

function strength({ order, scale }: Term): number {
  return (scale * Math.sin(Math.PI * Math.min(order, 1 - order))) / Math.PI;
}

/** The measure on (0, fastest), by the trapezoidal rule in v, where s = fastest / (1 + e^(−v)). */
function trapezoidalRule(
  terms: readonly Term[],
  density: (order: number, rate: number) => number,
  fastest: number,
  negligible: number,
): LineRule {
  const from = Math.log(negligible / fastest);
  const count = Math.ceil((8 - from) / SPACING);
  const nodes = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const share = 1 / (1 + Math.exp(-from - i * SPACING));
    nodes[i] = fastest * share;
    for (const term of terms) {
      // The first node stands for all slower ones, whose weights form a geometric series.
      const width = i === 0 ? SPACING / -Math.expm1(-term.order * SPACING) : SPACING;
      weights[i] += strength(term) * density(term.order, nodes[i]) * nodes[i] * (1 - share) * width;
    }
  }
  return { nodes, weights };
}
