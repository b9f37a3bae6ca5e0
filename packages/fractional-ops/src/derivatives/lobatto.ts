import type { LineRule } from "@frac/linalg/internal";
import { legendreUpTo } from "../special/legendre.ts";

export interface LobattoRule extends LineRule {
  /** Row k takes values at the nodes to the coefficient of P_k(1 − 2u) in their interpolant. */
  readonly transform: readonly Float64Array[];
}

const rules = new Map<number, LobattoRule>();

/** The Gauss-Lobatto rule on [0, 1]. It has both ends as nodes, so no jump hides beside one. */
export function lobattoRule(count: number): LobattoRule {
  const known = rules.get(count);
  if (known) return known;
  const degree = count - 1;
  const table = Array.from({ length: count }, (_, i) => {
    let values = legendreUpTo(degree, Math.cos((Math.PI * i) / degree));
    // Newton's method on x P_n − P_(n−1), whose derivative is (n + 1) P_n.
    for (let pass = 0; pass < 8; pass++) {
      const x = values[1];
      values = legendreUpTo(degree, x - (x - values[degree - 1] / values[degree]) / count);
    }
    return values;
  });
  const nodes = Float64Array.from(table, (values) => (1 - values[1]) / 2);
  const weights = Float64Array.from(table, (values) => 1 / (degree * count * values[degree] ** 2));
  const transform = table.map((_, k) =>
    weights.map((weight, i) => (k < degree ? 2 * k + 1 : degree) * weight * table[i][k]),
  );
  const rule = { nodes, weights, transform };
  rules.set(count, rule);
  return rule;
}
