import type { LineRule } from "@frac/linalg/internal";
import { legendreUpTo } from "./legendre.ts";

const COUNT = 16;
let rule: LineRule | undefined;

/** The Legendre polynomial of degree COUNT and its slope. */
function legendre(x: number): [number, number] {
  const [before, value] = legendreUpTo(COUNT, x).slice(-2);
  return [value, (COUNT * (before - x * value)) / (1 - x * x)];
}

/** The 16-point Gauss rule on [0, 1], by Newton's method. */
export function gaussLegendre(): LineRule {
  if (rule) return rule;
  rule = { nodes: new Float64Array(COUNT), weights: new Float64Array(COUNT) };
  for (let k = 0; k < COUNT; k++) {
    let x = Math.cos((Math.PI * (k + 0.75)) / (COUNT + 0.5));
    for (let round = 0; round < 5; round++) {
      const [value, slope] = legendre(x);
      x -= value / slope;
    }
    rule.nodes[k] = (1 - x) / 2;
    rule.weights[k] = 1 / ((1 - x * x) * legendre(x)[1] ** 2);
  }
  return rule;
}
