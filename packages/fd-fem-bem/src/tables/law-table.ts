import { caputoWeights } from "@frac/fractional-ops";
import { exponentialSum } from "@frac/fractional-ops/internal";
import type { RecursiveWeights } from "@frac/linalg/internal";
import type { LawForm } from "../time/time-law.ts";

/** factors ⊙ Σ_j weights_j input_(n−j). */
export interface MemoryTable {
  /** The increments of u, their changes from step to step, or the increments of the imbalance. */
  readonly input: "increment" | "change" | "imbalance";
  readonly factors: Float64Array;
  readonly weights: RecursiveWeights;
}

/**
 * A law's step, written in increments, so that no large terms cancel. With the imbalance
 * q = K u − f, whose first value takes in (firstWeight − 1) K u₀ too, it is
 *
 *     q_(n+1) − q_n + leak · q_n + Σ memories = 0.
 *
 * A memory of q leaves out its newest term. If `isRetarded`, the sources are no part of f, but
 * stand on the right side, times `sourceWeight`.
 */
export interface LawTable {
  readonly memories: readonly MemoryTable[];
  /** What the memories of u put on the diagonal. */
  readonly shift: Float64Array;
  readonly leak: number;
  readonly firstWeight: number;
  readonly isRetarded: boolean;
  readonly sourceWeight: number;
}

interface Timing {
  readonly step: number;
  readonly steps: number;
  /** The finest tolerance that is worth having. */
  readonly tolerance: number;
}

export function lawTable(form: LawForm, masses: Float64Array, timing: Timing): LawTable {
  const { step } = timing;
  const complete = (memories: MemoryTable[], leak: number): LawTable => {
    const shift = new Float64Array(masses.length);
    for (const { input, factors, weights } of memories) {
      if (input === "imbalance") continue;
      for (let i = 0; i < shift.length; i++) shift[i] += factors[i] * weights.head[0];
    }
    const felt = memories.filter(({ weights }) => weights.head[0] > 0);
    return { memories: felt, shift, leak, firstWeight: 1, isRetarded: false, sourceWeight: 1 };
  };
  if (form.kind === "theta") {
    const weights = { head: [1 / (form.theta * step), 0], ratios: [], amplitudes: [] };
    return complete([{ input: "increment", factors: masses, weights }], 1 / form.theta);
  }
  const tolerance = Math.max(form.tolerance ?? 0, timing.tolerance);
  if (form.kind === "sun-wu") {
    const ofRate = exponentialSum({ ...timing, tolerance, order: form.order - 1, scheme: "l1" });
    return complete(
      [{ input: "change", factors: masses, weights: after([2 / step, 0], ofRate) }],
      2,
    );
  }

  const { scheme, retarded } = form;
  const sumOf = (order: number[], weight: number[]): RecursiveWeights =>
    exponentialSum({ ...timing, tolerance, scheme, order, weight });
  const ofImbalance = retarded?.order.length ? sumOf(retarded.order, retarded.weight) : undefined;
  const instant = retarded?.instant ?? 1;
  const lead = instant + (ofImbalance?.head[0] ?? 0);
  const memories: MemoryTable[] = [];
  const add = (terms: { order: number; weight: number }[], nodal?: ArrayLike<number>): void => {
    const factors = masses.map((mass, i) => (mass * (nodal?.[i] ?? 1)) / lead);
    for (const less of [0, 1]) {
      const listed = terms.filter(({ order }) => Number(order > 1) === less);
      if (listed.length === 0) continue;
      const weights = sumOf(
        listed.map(({ order }) => order - less),
        listed.map(({ weight }) => weight),
      );
      if (less === 0) memories.push({ input: "increment", factors, weights });
      else {
        const derivative = caputoWeights({ order: 1, scheme, step, count: 2 });
        memories.push({ input: "change", factors, weights: after(derivative, weights) });
      }
    }
  };
  const plain: { order: number; weight: number }[] = [];
  for (const { order, weight = 1 } of form.terms) {
    if (typeof weight === "number") plain.push({ order, weight });
    else add([{ order, weight: 1 }], weight);
  }
  add(plain);
  if (ofImbalance) {
    memories.push({
      input: "imbalance",
      factors: masses.map(() => 1 / lead),
      weights: ofImbalance,
    });
  }
  const firstWeight = scheme === "bdf2" ? 1.5 : 1;
  return {
    ...complete(memories, instant / lead),
    firstWeight,
    isRetarded: retarded !== undefined,
    sourceWeight: 1 / lead,
  };
}

/** The weights of a memory that is fed through a filter of two taps. */
function after(taps: ArrayLike<number>, weights: RecursiveWeights): RecursiveWeights {
  const amplitudes = Array.from(weights.amplitudes);
  const head = [...Array.from(weights.head), amplitudes.reduce((sum, value) => sum + value, 0)];
  return {
    head: head.map((weight, j) => taps[0] * weight + (j > 0 ? taps[1] * head[j - 1] : 0)),
    ratios: weights.ratios,
    amplitudes: amplitudes.map((value, q) => value * (taps[0] * weights.ratios[q] + taps[1])),
  };
}
