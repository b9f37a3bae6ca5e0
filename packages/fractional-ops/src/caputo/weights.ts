import { type CaputoScheme, definitionOf } from "./schemes.ts";

/** Σ_k weight_k ∂^(order_k), made discrete on even steps. */
export interface CaputoOperator {
  /** In (0, 1]. */
  readonly order: number | ArrayLike<number>;
  /** One for each order, none negative. Default 1. */
  readonly weight?: number | ArrayLike<number>;
  readonly step: number;
  /** Default `"bdf2"`. */
  readonly scheme?: CaputoScheme;
}

export interface Term {
  readonly order: number;
  readonly weight: number;
  /** weight / step^order. */
  readonly scale: number;
}

export function termsOf({ order, weight = 1, step }: CaputoOperator, most = 1): Term[] {
  const orders = typeof order === "number" ? [order] : Array.from(order);
  const weights = typeof weight === "number" ? orders.map(() => weight) : weight;
  if (orders.length === 0) throw new RangeError("order must list at least one order.");
  if (weights.length !== orders.length) {
    throw new RangeError(`weight must have ${orders.length} entries, but has ${weights.length}.`);
  }
  if (!(step > 0 && step < Infinity)) {
    throw new RangeError(`step must be positive and finite, but is ${step}.`);
  }
  return orders.map((value, k) => {
    if (!(value > 0 && value <= most)) {
      throw new RangeError(`order must be above 0 and at most ${most}, but is ${value}.`);
    }
    if (!(weights[k] >= 0 && weights[k] < Infinity)) {
      throw new RangeError(`weight must be finite and not negative, but is ${weights[k]}.`);
    }
    return { order: value, weight: weights[k], scale: weights[k] / step ** value };
  });
}

export function requireCount(name: string, count: number): void {
  if (!Number.isInteger(count) || count < 1) {
    throw new RangeError(`${name} must be a positive whole number, but is ${count}.`);
  }
}

/** The first `count` weights w_j for which the operator at step n is Σ_j w_j (u_(n−j) − u_(n−j−1)). */
export function caputoWeights(options: CaputoOperator & { readonly count: number }): Float64Array {
  const { count } = options;
  requireCount("count", count);
  const scheme = definitionOf(options.scheme);
  const sum = new Float64Array(count);
  for (const { order, scale } of termsOf(options)) {
    const weights = scheme.weights(order, count);
    for (let j = 0; j < count; j++) sum[j] += scale * weights[j];
  }
  return sum;
}
