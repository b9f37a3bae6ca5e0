import type { Curve } from "./curve.ts";
import { findJumps } from "./jumps.ts";

export interface Node {
  readonly at: number;
  readonly weight: number;
}

/** The places in (0, end) where a curve jumps or is said to break, looked for in 64 parts. */
export function breaksOf(curve: Curve, end: number): number[] {
  if (typeof curve === "number") return [];
  const parts = Array.from({ length: 64 }, (_, k) => (end * k) / 64);
  const found =
    typeof curve === "function"
      ? parts.flatMap((from) => findJumps(curve, from, from + end / 64))
      : Array.from(curve.breaks);
  return found.filter((at) => at > 0 && at < end);
}

/**
 * A rule on (0, end) for integrands that are smooth between breaks, behave like any integrable power
 * at 0, and turn through `phase` radians in all.
 * Takahasi and Mori, "Double exponential formulas for numerical integration" (1974).
 */
export function tanhSinh(end: number, breaks: readonly number[], phase: number): Node[] {
  const edges = [0, ...breaks.toSorted((a, b) => a - b), end];
  const nodes: Node[] = [];
  for (let piece = 1; piece < edges.length; piece++) {
    const [from, to] = [edges[piece - 1], edges[piece]];
    const step = 1 / (32 + (0.15 * phase * (to - from)) / end);
    for (let k = Math.ceil((from === 0 ? -5 : -3.2) / step); k * step < 3.2; k++) {
      const odds = Math.exp(Math.PI * Math.sinh(k * step));
      const offset = ((to - from) * odds) / (1 + odds);
      const weight = (step * Math.PI * Math.cosh(k * step) * offset) / (1 + odds);
      if (from + offset > from && from + offset < to) nodes.push({ at: from + offset, weight });
    }
  }
  return nodes;
}
