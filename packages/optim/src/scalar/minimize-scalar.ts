import {
  requireInterval,
  type Sample,
  Sampler,
  type ScalarOptions,
  type ScalarResult,
} from "./scalar.ts";

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/**
 * A local minimum between bounds, which may be one of them, by parabolas and golden sections:
 * Brent, "Algorithms for Minimization without Derivatives" (1973).
 */
export function minimizeScalar(
  f: (x: number) => number,
  options: ScalarOptions & { readonly bounds: readonly [number, number] },
): ScalarResult {
  requireInterval(options.bounds);
  const sampler = new Sampler((x) => {
    const value = f(x);
    return Number.isFinite(value) ? value : Infinity;
  }, options);
  let [low, high] = options.bounds;
  const { tolerance = 1e-12 * (high - low) } = options;
  let best = sampler.at(low + GOLDEN * (high - low));
  for (let k = 0; best.value === Infinity && k <= 32 && !sampler.check(best); k++) {
    best = sampler.at(Math.min(low + (k / 32) * (high - low), high));
  }
  if (best.value === Infinity)
    return sampler.result(best, sampler.check(best) ?? "no-finite-value");

  let [second, third]: Sample[] = [best, best];
  for (let [step, stepBefore] = [0, 0]; ; ) {
    const least = 1.5e-8 * Math.abs(best.x) + tolerance / 2;
    if (Math.max(best.x - low, high - best.x) <= 2 * least) break;
    const limit = sampler.check(best);
    if (limit) return sampler.result(best, limit);

    const [p, q] = [second.x - best.x, third.x - best.x];
    const [r, s] = [p * (third.value - best.value), q * (second.value - best.value)];
    const vertex = (p * r - q * s) / (2 * (r - s));
    const larger = high - best.x > best.x - low ? high - best.x : low - best.x;
    const inside = best.x + vertex > low + least && best.x + vertex < high - least;
    const trusted = inside && Math.abs(vertex) < Math.abs(stepBefore) / 2;
    [step, stepBefore] = trusted ? [vertex, step] : [GOLDEN * larger, larger];
    const next = sampler.at(best.x + (Math.abs(step) >= least ? step : Math.sign(larger) * least));

    const [winner, loser] = next.value <= best.value ? [next, best] : [best, next];
    if (loser.x < winner.x) low = loser.x;
    else high = loser.x;
    if (winner === next || next.value <= second.value || second === best)
      [second, third] = [loser, second];
    else if (next.value <= third.value || third === best || third === second) third = next;
    best = winner;
  }
  for (const end of options.bounds.filter((x) => x === low || x === high)) {
    const sample = sampler.at(end);
    if (sample.value <= best.value) best = sample;
  }
  return sampler.result(best, "converged");
}
