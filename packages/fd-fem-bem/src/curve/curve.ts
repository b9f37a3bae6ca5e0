import { findJumps } from "./jumps.ts";

/**
 * A function of one variable: of x for a profile, of t for a signal. Jumps keep second order only
 * if their places are known. Those of a plain function are searched for, which can miss a pulse
 * narrower than a cell or a step; list its jumps and kinks as `breaks`, in rising order, to be sure.
 */
export type Curve =
  | number
  | ((at: number) => number)
  | { readonly value: (at: number) => number; readonly breaks: ArrayLike<number> };

export function curveAt(curve: Curve, at: number): number {
  if (typeof curve === "number") return curve;
  return typeof curve === "function" ? curve(at) : curve.value(at);
}

const GAUSS = 0.5 / Math.sqrt(3);

/** Integrates over one range after another, by two Gauss points on each piece between breaks. */
export class PiecewiseRule {
  private readonly breaks: ArrayLike<number>;
  private readonly searched: ((at: number) => number) | undefined;
  private next = 0;

  /** Takes the breaks of a curve, or just a list of them. */
  constructor(curve: Curve | { readonly breaks?: ArrayLike<number> }) {
    this.breaks = (typeof curve === "object" && curve.breaks) || [];
    this.searched = typeof curve === "function" ? curve : undefined;
    for (let k = 1; k < this.breaks.length; k++) {
      if (!(this.breaks[k] >= this.breaks[k - 1])) {
        throw new RangeError(`breaks must rise, but breaks[${k}] is ${this.breaks[k]}.`);
      }
    }
  }

  /** Calls `visit` with each point of (from, to) and its weight. It is quickest for ranges in rising order. */
  over(from: number, to: number, visit: (at: number, weight: number) => void): void {
    const breaks = this.searched ? findJumps(this.searched, from, to) : this.breaks;
    let next = this.searched ? 0 : this.next;
    while (next > 0 && breaks[next - 1] > from) next--;
    for (let start = from; start < to; ) {
      while (next < breaks.length && breaks[next] <= start) next++;
      const end = next < breaks.length ? Math.min(breaks[next], to) : to;
      const middle = (start + end) / 2;
      const width = end - start;
      visit(middle - GAUSS * width, width / 2);
      visit(middle + GAUSS * width, width / 2);
      start = end;
    }
    this.next = next;
  }
}
