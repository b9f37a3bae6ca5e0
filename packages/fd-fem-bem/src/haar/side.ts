type Along = (at: number) => number;

/** Smooth data along a side. Without its `second` derivative, that is found by differences. */
export type SmoothSide = number | Along | { readonly value: Along; readonly second: Along };

export type Span = readonly [start: number, end: number];

export interface Side {
  readonly value: Along;
  /** At the middle of a cell. */
  readonly second: Along;
  /** The first derivative at 0. */
  startSlope(): number;
}

/** Counts from the start of `span`. The differences are of fourth order, and stay on the side. */
export function sideOf(name: string, data: SmoothSide, [start, end]: Span): Side {
  const finite =
    (f: Along): Along =>
    (along) => {
      const at = Math.min(start + along, end);
      const value = f(at);
      if (Number.isFinite(value)) return value;
      throw new RangeError(`${name} must be finite, but is ${value} at ${at}.`);
    };
  const given = typeof data === "object" ? data?.value : data;
  if (typeof given !== "number" && typeof given !== "function")
    throw new TypeError(`${name} must be a number, a function or { value, second }.`);
  const value = finite(typeof given === "number" ? () => given : given);
  const step = (end - start) / 1024;
  const stencil = (from: number, weights: number[]): number =>
    weights.reduce((sum, weight, k) => sum + weight * value(from + k * step), 0) / 12;
  const differences: Along = (at) => stencil(at - 2 * step, [-1, 16, -30, 16, -1]) / step ** 2;
  return {
    value,
    second: typeof data === "object" && data.second ? finite(data.second) : differences,
    startSlope: () => stencil(0, [-25, 48, -36, 16, -3]) / step,
  };
}
