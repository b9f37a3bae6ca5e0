import { besselJ, mittagLeffler } from "@frac/fractional-ops";
import erf from "@stdlib/math-base-special-erf";
import erfc from "@stdlib/math-base-special-erfc";
import gamma from "@stdlib/math-base-special-gamma";

export interface Operation {
  readonly arity: number;
  readonly apply: (a: number, b: number, c: number) => number;
  /** For an operation with jumps or kinks: a number that changes exactly at those. */
  readonly branch?: (a: number, b: number) => number;
}

type Apply = (a: number, b: number) => number;

const smooth = (arity: number, apply: Apply): Operation => ({ arity, apply });
const stepped = (arity: number, apply: Apply): Operation => ({ arity, apply, branch: apply });
/** NaN passes through a test, so that it is reported and does not quietly pick a side. */
const test = (holds: (a: number, b: number) => boolean): Operation =>
  stepped(2, (a, b) => (Number.isNaN(a) || Number.isNaN(b) ? Number.NaN : Number(holds(a, b))));

/** Outside its domain a function is NaN, as sqrt is, so that the place in the file is reported. */
const partial = (arity: number, apply: Operation["apply"]): Operation => ({
  arity,
  apply(a, b, c): number {
    try {
      return apply(a, b, c);
    } catch (error) {
      if (error instanceof RangeError) return Number.NaN;
      throw error;
    }
  },
});

export const OPERATORS: ReadonlyMap<string, Operation> = new Map([
  ["+", smooth(2, (a, b) => a + b)],
  ["-", smooth(2, (a, b) => a - b)],
  ["*", smooth(2, (a, b) => a * b)],
  ["/", smooth(2, (a, b) => a / b)],
  ["^", smooth(2, (a, b) => a ** b)],
  ["<", test((a, b) => a < b)],
  ["<=", test((a, b) => a <= b)],
  [">", test((a, b) => a > b)],
  [">=", test((a, b) => a >= b)],
  ["==", test((a, b) => a === b)],
  ["!=", test((a, b) => a !== b)],
  ["&&", smooth(2, (a, b) => (a === 0 || b === 0 ? 0 : Math.abs(Math.sign(a * b))))],
  ["||", smooth(2, (a, b) => (a || b ? 1 : Math.abs(a + b)))],
  ["?", { arity: 3, apply: (a, b, c) => (Number.isNaN(a) ? a : a ? b : c) }],
]);

const fromMath = [
  ...(["sqrt", "cbrt", "exp", "expm1", "log", "log1p", "log2", "log10"] as const),
  ...(["sin", "cos", "tan", "asin", "acos", "atan"] as const),
  ...(["sinh", "cosh", "tanh", "asinh", "acosh", "atanh"] as const),
];

export const FUNCTIONS: ReadonlyMap<string, Operation> = new Map([
  ...fromMath.map((name): [string, Operation] => [name, smooth(1, Math[name])]),
  ["ln", smooth(1, Math.log)],
  ["erf", smooth(1, erf)],
  ["erfc", smooth(1, erfc)],
  ["gamma", smooth(1, gamma)],
  ["mittag_leffler", partial(3, (z, alpha, beta) => mittagLeffler(z, { alpha, beta }))],
  ["besselj", partial(2, (order, x) => besselJ(x, { order }))],
  ["pow", smooth(2, Math.pow)],
  ["atan2", smooth(2, Math.atan2)],
  ["hypot", smooth(2, (a, b) => Math.hypot(a, b))],
  ["sign", stepped(1, Math.sign)],
  ["floor", stepped(1, Math.floor)],
  ["ceil", stepped(1, Math.ceil)],
  ["round", stepped(1, Math.round)],
  ["abs", { arity: 1, apply: Math.abs, branch: (a) => Number(a < 0) }],
  ["min", { arity: 2, apply: (a, b) => Math.min(a, b), branch: (a, b) => Number(a < b) }],
  ["max", { arity: 2, apply: (a, b) => Math.max(a, b), branch: (a, b) => Number(a < b) }],
  [
    "mod",
    { arity: 2, apply: (a, b) => a - b * Math.floor(a / b), branch: (a, b) => Math.floor(a / b) },
  ],
]);

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);
