import gamma from "@stdlib/math-base-special-gamma";
import { cosPi, sinPi } from "../half-turns.ts";
import { oscillating, scaledK } from "./second-kind.ts";

/** The options of `besselJ` and `besselY`. */
export interface BesselOptions {
  readonly order: number;
}

/** The options of `besselI` and `besselK`. */
export interface ModifiedBesselOptions extends BesselOptions {
  /** Gives e^(−|x|) I or e^x K, which stay in range at large x. */
  readonly scaled?: boolean;
}

/** Below this, the first term of the series of Y or K at an order of 1 or more is all of it. */
const TINY = 1e-30;

/** value · 2^exponent · e^growth, where either factor alone may be out of range. */
function assemble(value: number, exponent: number, growth: number): number {
  const twos = Math.round(growth / Math.LN2);
  const total = exponent + twos;
  if (Math.abs(total) > 2000) return total > 0 ? value * Infinity : 0;
  // ln 2 in two parts, of which the first has few enough digits to multiply exactly.
  const rest = growth - twos * 0.6931471803691238 - twos * 1.9082149292705877e-10;
  return value * Math.exp(rest) * 2 ** (total >> 1) * 2 ** (total - (total >> 1));
}

/** The power series of I (sign 1) or J (sign −1), for x ≤ 2. */
function series(order: number, x: number, sign: number): number {
  let sum = 1;
  for (let k = 13; k > 0; k--) sum = 1 + (sum * sign * x * x) / (4 * k * (k + order));
  // Halving a subnormal x would round it.
  const power = x < TINY ? x ** order * 2 ** -order : (x / 2) ** order;
  return (sum * power) / (order < 1 ? gamma(order + 1) : order * gamma(order));
}

/** I_(ν+1)/I_ν (sign 1) or J_(ν+1)/J_ν (sign −1, x ≤ ν), by their continued fraction. */
function ratio(order: number, x: number, sign: number): number {
  let value = 0;
  for (let k = Math.ceil(20 + 7 * Math.sqrt(x)); k > 0; k--) {
    value = 1 / ((2 * (order + k)) / x + sign * value);
  }
  return value;
}

const singularTerm = (order: number, x: number): number => (gamma(order) / 2) * (2 / x) ** order;

function positiveJ(order: number, x: number): number {
  if (x <= 2) return series(order, x, -1);
  if (x === Infinity) return 0;
  const { j, y } = oscillating(order, x);
  if (order < x) return j.value;
  // The Wronskian of J and Y is 2/πx.
  return assemble(2 / (Math.PI * x * (ratio(order, x, -1) * y.value - y.next)), -y.exponent, 0);
}

function positiveY(order: number, x: number): number {
  if (x === 0) return -Infinity;
  if (x === Infinity) return 0;
  if (x < TINY && order >= 1) return (-2 / Math.PI) * singularTerm(order, x);
  const { value, exponent } = oscillating(order, x).y;
  return assemble(value, exponent, 0);
}

/** e^growth · e^(−x) I. */
function positiveI(order: number, x: number, growth: number): number {
  if (x <= 2) return series(order, x, 1) * Math.exp(growth - x);
  if (x === Infinity) return growth;
  if (x > 50 + order * order) {
    let sum = 1;
    for (let k = 20; k > 0; k--) sum = 1 + (sum * ((k - 0.5) ** 2 - order * order)) / (2 * k * x);
    return assemble(sum / Math.sqrt(2 * Math.PI) / Math.sqrt(x), 0, growth);
  }
  // The Wronskian of K and I is 1/x.
  const { value, next, exponent } = scaledK(order, x);
  return assemble(1 / (x * (ratio(order, x, 1) * value + next)), -exponent, growth);
}

/** e^growth · e^x K. */
function positiveK(order: number, x: number, growth: number): number {
  if (x === 0) return Infinity;
  if (x === Infinity) return 0;
  if (x < TINY && order >= 1) return singularTerm(order, x);
  const { value, exponent } = scaledK(order, x);
  return assemble(value, exponent, growth);
}

/** False for NaN, which passes through. `entire` functions take a negative x at whole orders. */
function accepts(x: number, order: number, entire: boolean): boolean {
  if (!(Math.abs(order) <= 10_000)) {
    throw new RangeError(`order must be from -10000 to 10000, but is ${order}.`);
  }
  if (x < 0 && !(entire && Number.isInteger(order))) {
    throw new RangeError(`x must be 0 or more for a real result at order ${order}, but is ${x}.`);
  }
  return x >= 0 || x < 0;
}

/** a J + b Y, where a weight of 0 keeps out even an infinite value. */
const combination = (a: number, b: number, order: number, x: number): number =>
  (a ? a * positiveJ(order, x) : 0) + (b ? b * positiveY(order, x) : 0);

/** The Bessel function of the first kind, of any real order. */
export function besselJ(x: number, { order }: BesselOptions): number {
  if (!accepts(x, order, true)) return Number.NaN;
  if (x < 0) return cosPi(order) * besselJ(-x, { order });
  return order < 0 ? combination(cosPi(order), sinPi(order), -order, x) : positiveJ(order, x);
}

/** The Bessel function of the second kind, of any real order. */
export function besselY(x: number, { order }: BesselOptions): number {
  if (!accepts(x, order, false)) return Number.NaN;
  return order < 0 ? combination(-sinPi(order), cosPi(order), -order, x) : positiveY(order, x);
}

/** The modified Bessel function of the first kind, of any real order. */
export function besselI(x: number, { order, scaled = false }: ModifiedBesselOptions): number {
  if (!accepts(x, order, true)) return Number.NaN;
  if (x < 0) return cosPi(order) * besselI(-x, { order, scaled });
  const regular = positiveI(Math.abs(order), x, scaled ? 0 : x);
  if (order >= 0 || Number.isInteger(order)) return regular;
  return regular - (2 / Math.PI) * sinPi(order) * positiveK(-order, x, scaled ? -2 * x : -x);
}

/** The modified Bessel function of the second kind, of any real order. */
export function besselK(x: number, { order, scaled = false }: ModifiedBesselOptions): number {
  if (!accepts(x, order, false)) return Number.NaN;
  return positiveK(Math.abs(order), x, scaled ? 0 : -x);
}
