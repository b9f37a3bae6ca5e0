import type { CaputoScheme } from "@frac/fractional-ops";
import type { Vector } from "@frac/linalg";
import type { Run } from "./time-law.ts";

/** One term weight · ∂^order u of an equation. */
export interface CaputoTerm {
  /** In (0, 2]. */
  readonly order: number;
  /** Default 1. An array has one entry for each node: see `Space.project`. */
  readonly weight?: number | ArrayLike<number>;
}

/** The options of `caputoLaw`. */
export interface CaputoLawOptions {
  /** Default `"bdf2"`, the only one of second order. The other two never overshoot. */
  readonly scheme?: CaputoScheme;
  /** Of the memory term. Default 1e-10. */
  readonly tolerance?: number;
}

export function listOf(terms: number | readonly CaputoTerm[]): readonly CaputoTerm[] {
  return typeof terms === "number" ? [{ order: terms }] : terms;
}

/** Σ_k weight_k ∂^(order_k) u, whose value at the next step is `shift · u − past`. */
export class Inertia {
  readonly shift: number | Float64Array;
  readonly past: Vector;
  private readonly part: Vector;
  /** Terms with plain weights share one memory, which comes first. Each other term has its own. */
  private readonly groups: {
    readonly memory: ReturnType<Run["memory"]>;
    readonly weights?: Vector;
  }[] = [];

  constructor(
    terms: readonly CaputoTerm[],
    private readonly run: Run,
    { scheme, tolerance }: CaputoLawOptions,
  ) {
    const { state } = run;
    const memoryOf = (order: number[], weight: number[]): ReturnType<Run["memory"]> =>
      run.memory(state, { scheme, tolerance, order, weight });
    const [orders, plainWeights]: number[][] = [[], []];
    for (const { order, weight = 1 } of terms) {
      if (typeof weight === "number") {
        orders.push(order);
        plainWeights.push(weight);
        continue;
      }
      const weights = run.constant(weight);
      if (weight.length !== state.length || !weights.values.every((value) => value >= 0)) {
        throw new RangeError(`weight must have ${state.length} entries, none of them negative.`);
      }
      this.groups.push({ memory: memoryOf([order], [1]), weights });
    }
    const shared = orders.length > 0 ? memoryOf(orders, plainWeights) : undefined;
    let shift: number | Float64Array = shared?.lead ?? 0;
    if (this.groups.length > 0) {
      const nodal = new Float64Array(state.length).fill(shift);
      for (const { memory, weights } of this.groups) {
        for (const [i, weight] of weights?.values.entries() ?? []) nodal[i] += memory.lead * weight;
      }
      shift = nodal;
    }
    if (!(typeof shift === "number" ? shift > 0 : shift.some((value) => value > 0))) {
      throw new RangeError("terms must include one whose weight is above 0.");
    }
    if (shared) this.groups.unshift({ memory: shared });
    this.shift = shift;
    this.past = run.vector();
    this.part = this.groups.length > 1 ? run.vector() : this.past;
  }

  /** Takes in the newest state, starting with the initial one, and renews `past`. */
  advance(state: Vector): void {
    const { groups, past, part, run } = this;
    for (let g = 0; g < groups.length; g++) {
      const { memory, weights } = groups[g];
      memory.advance(state, g === 0 ? past : part);
      if (weights && g === 0) run.multiply(past, weights, past);
      else if (weights) run.addProduct(past, weights, part);
    }
  }
}
