import {
  requireInterval,
  type Sample,
  Sampler,
  type ScalarOptions,
  type ScalarResult,
} from "./scalar.ts";

/** The options of `findRoot`. */
export type RootOptions = ScalarOptions &
  ({ readonly bounds: readonly [number, number] } | { readonly start: number });

/**
 * A root between bounds, or the one that a widening search from `start` meets first. Chandrupatla,
 * "A new hybrid quadratic/bisection algorithm for finding the zero of a nonlinear function..." (1997).
 */
export function findRoot(f: (x: number) => number, options: RootOptions): ScalarResult {
  const sampler = new Sampler(f, options);
  if ("bounds" in options) requireInterval(options.bounds);
  else if (!Number.isFinite(options.start))
    throw new RangeError(`start must be finite, but is ${options.start}.`);
  let [a, b] =
    "bounds" in options
      ? options.bounds.map((x) => sampler.at(x))
      : bracket(sampler, options.start);
  const nearer = (): Sample =>
    Math.abs(a.value) < Math.abs(b.value) || Number.isNaN(b.value) ? a : b;
  if (!differ(a, b)) return sampler.result(nearer(), sampler.check(nearer()) ?? "no-bracket");

  const tolerance = options.tolerance ?? 1e-30 * Math.min(Math.abs(b.x - a.x), 1);
  const first = Math.max(
    ...[a, b].map(({ value }) => (Number.isFinite(value) ? Math.abs(value) : 0)),
  );
  const span = Math.abs(b.x - a.x);
  for (let share = 0.5; ; ) {
    const best = nearer();
    const width = Math.abs(b.x - a.x);
    const margin = (Number.EPSILON * Math.abs(best.x) + tolerance) / width;
    if (best.value === 0) return sampler.result(best, "converged");
    if (margin > 0.5) {
      // Even a cube root has shrunk this much.
      const shrunk =
        Math.abs(best.value) <= 10 * first * (width / span) ** 0.2 && Math.abs(best.value) <= first;
      return sampler.result(best, shrunk ? "converged" : "discontinuity");
    }
    const limit = sampler.check(best);
    if (limit) return sampler.result(best, limit);

    const next = sampler.at(a.x + Math.min(Math.max(share, margin), 1 - margin) * (b.x - a.x));
    if (Number.isNaN(next.value)) return sampler.result(next, "discontinuity");
    const c = differ(next, a) ? b : a;
    [a, b] = [next, c === b ? a : b];
    const [place, rise] = [(a.x - b.x) / (c.x - b.x), (a.value - b.value) / (c.value - b.value)];
    share =
      rise ** 2 < place && (1 - rise) ** 2 < 1 - place
        ? (a.value / (b.value - a.value)) * (c.value / (b.value - c.value)) +
          ((c.x - a.x) / (b.x - a.x)) *
            (a.value / (c.value - a.value)) *
            (b.value / (c.value - b.value))
        : 0.5;
  }
}

function differ(a: Sample, b: Sample): boolean {
  return Math.sign(a.value) * Math.sign(b.value) <= 0;
}

/** Steps out both ways, further each time, and backs off from where the function is undefined. */
function bracket(sampler: Sampler, start: number): Sample[] {
  const origin = sampler.at(start);
  const sides = [1, -1].map((sign) => ({
    last: origin,
    step: sign * 0.02 * (Math.abs(start) || 1),
  }));
  for (let round = 0; round < 100 && origin.value !== 0 && !sampler.check(origin); round++) {
    for (const side of sides) {
      const next = sampler.at(side.last.x + side.step);
      if (differ(side.last, next)) return [side.last, next];
      side.step *= Number.isNaN(next.value) ? 0.25 : 1.6;
      if (!Number.isNaN(next.value)) side.last = next;
    }
  }
  return [origin, origin];
}
