import type { Vector, Workspace } from "@frac/linalg";
import { IncrementFilter } from "@frac/linalg/internal";
import { exponentialSum, type MemoryOptions } from "./exponential-sum.ts";
import { termsOf } from "./weights.ts";

/** A Caputo operator that is fed a vector one step at a time. */
export interface Memory<Saved = unknown> {
  /** The operator's value at the next step is `lead · u − past`, whatever u will be. */
  readonly lead: number;
  /** Takes in the newest vector, starting with the initial one, and writes `past`. */
  advance(newest: Vector, past: Vector): void;
  /** All that it remembers, for `restore` in this memory or in one made like it. */
  save(): Saved;
  restore(saved: Saved): void;
}

/** The options of `caputoMemory`. */
export interface CaputoMemoryOptions extends MemoryOptions {
  /** ∂u/∂t at the start, which orders above 1 need. Default 0. */
  readonly initialRate?: Vector;
}

/**
 * The memory term of a time-fractional equation, at O(log steps) in time a step and in size. Here
 * an order may be anything in (0, 2].
 */
export function caputoMemory(
  workspace: Workspace,
  initial: Vector,
  options: CaputoMemoryOptions,
): Memory {
  const terms = termsOf(options, 2);
  const filterOf = (listed: typeof terms, less: number, start: Vector): IncrementFilter => {
    const [order, weight] = [
      listed.map((term) => term.order - less),
      listed.map((term) => term.weight),
    ];
    return new IncrementFilter(workspace, exponentialSum({ ...options, order, weight }), start);
  };
  const [low, high] = [
    terms.filter(({ order }) => order <= 1),
    terms.filter(({ order }) => order > 1),
  ];
  if (high.length === 0) return filterOf(low, 0, initial);

  // ∂^α u = ∂^(α−1) z, where z is the scheme's own first derivative of u − t · initialRate.
  const [rate, ratePast, part] = [0, 1, 2].map(() => workspace.vector(initial.length));
  const first = filterOf([{ order: 1, weight: 1, scale: 0 }], 0, initial);
  const second = filterOf(high, 1, rate);
  const rest = low.length > 0 ? filterOf(low, 0, initial) : undefined;
  const filters = [first, second, ...(rest ? [rest] : [])];
  let started = false;
  return {
    lead: first.lead * second.lead + (rest?.lead ?? 0),
    advance(newest: Vector, past: Vector): void {
      rate.values.fill(0);
      if (started) {
        rate.addScaled(first.lead, newest);
        rate.addScaled(-1, ratePast);
      }
      second.advance(rate, past);
      first.advance(newest, ratePast);
      // The scheme's derivative of t itself is 1, but for the first step.
      if (options.initialRate)
        ratePast.addScaled(started ? 1 : first.lead * options.step, options.initialRate);
      past.addScaled(second.lead, ratePast);
      rest?.advance(newest, part);
      if (rest) past.addScaled(1, part);
      started = true;
    },
    save: () => ({
      started,
      ratePast: ratePast.values.slice(),
      filters: filters.map((filter) => filter.save()),
    }),
    restore(saved: { started: boolean; ratePast: Float64Array; filters: Float64Array[] }): void {
      started = saved.started;
      ratePast.values.set(saved.ratePast);
      for (const [k, filter] of filters.entries()) filter.restore(saved.filters[k]);
    },
  };
}
