import { caputoMemory, type Memory, type Scheme } from "@frac/fractional-ops";
import type { Vector } from "@frac/linalg";
import type { Run, TimeLaw } from "./time-law.ts";

export interface CaputoTerm {
  /** In (0, 1]. */
  readonly order: number;
  /** Default 1. An array has one entry for each node: see `Space.project`. */
  readonly weight?: number | ArrayLike<number>;
}

export interface CaputoLawOptions {
  /** Default `"bdf2"`, the only one of second order. The other two never overshoot. */
  readonly scheme?: Scheme;
  /** Of the memory term. Default 1e-10. */
  readonly tolerance?: number;
}

/** A memory, with the weights at the nodes that multiply it, if any. */
interface Group {
  readonly memory: Memory;
  readonly weights?: Vector;
}

/**
 * Σ_k weight_k ∂^(order_k) M u + K u = f, with Caputo derivatives, stepped implicitly.
 *
 * BDF2 convolution quadrature stays second order for a solution that starts like t^α, and across
 * jumps of f, if f − K u(0) enters as the BDF2 difference of its integral: Cuesta, Lubich and
 * Palencia, "Convolution quadrature time discretization of fractional diffusion-wave equations"
 * (2006). That is 3/2 of this step's mean less 1/2 of the last one's.
 */
export function caputoLaw(
  terms: number | readonly CaputoTerm[],
  options: CaputoLawOptions = {},
): TimeLaw {
  const list = typeof terms === "number" ? [{ order: terms }] : terms;
  const secondOrder = (options.scheme ?? "bdf2") === "bdf2";
  return {
    start(run: Run): (from: number, to: number) => void {
      const { workspace, operators, forcing, state } = run;
      const groups = groupsOf(list, run, options);
      const shift = shiftOf(groups, state.length);
      const past = workspace.vector(state.length);
      const scratch = workspace.vector(state.length);
      return (from, to) => {
        if (operators.setTime(to) || from === 0) operators.factor(shift);
        for (let g = 0; g < groups.length; g++) {
          const { memory, weights } = groups[g];
          memory.advance(state, g === 0 ? past : scratch);
          if (weights && g === 0) past.setProduct(weights, past);
          else if (weights) past.addProduct(weights, scratch);
        }
        const corrected = secondOrder && from === 0;
        if (corrected) scratch.values.set(state.values);
        operators.applyMass(past, state);
        if (corrected) operators.addStiffness(-0.5, scratch, state);
        if (secondOrder) forcing.addMeans(from, to, 1.5, -0.5, state);
        else forcing.addAt(to, state);
        operators.solve(state);
      };
    },
  };
}

/** Terms with plain weights share one memory, which comes first. Each other term has its own. */
function groupsOf(terms: readonly CaputoTerm[], run: Run, options: CaputoLawOptions): Group[] {
  const { workspace, state, step, steps } = run;
  const memoryOf = (order: number[], weight: number[]): Memory =>
    caputoMemory(workspace, state, { ...options, order, weight, step, steps });
  const groups: Group[] = [];
  const [orders, plainWeights]: number[][] = [[], []];
  for (const { order, weight = 1 } of terms) {
    if (typeof weight === "number") {
      orders.push(order);
      plainWeights.push(weight);
      continue;
    }
    const weights = workspace.vector(weight);
    if (weight.length !== state.length || !weights.values.every((value) => value >= 0)) {
      throw new RangeError(`weight must have ${state.length} entries, none of them negative.`);
    }
    groups.push({ memory: memoryOf([order], [1]), weights });
  }
  if (orders.length > 0) groups.unshift({ memory: memoryOf(orders, plainWeights) });
  return groups;
}

function shiftOf(groups: readonly Group[], size: number): number | Float64Array {
  const shift = new Float64Array(size);
  for (const { memory, weights } of groups) {
    for (let i = 0; i < size; i++) shift[i] += memory.lead * (weights ? weights.values[i] : 1);
  }
  if (!shift.some((value) => value > 0)) {
    throw new RangeError("terms must include one whose weight is above 0.");
  }
  return groups.some((group) => group.weights) ? shift : shift[0];
}
