import { type Complex, exp, mul, scale } from "../complex.ts";
import { cosPi, sinPi } from "../half-turns.ts";

// The solutions that grow with the order: found at an order below 1 from an integral with no
// cancellation, by the trapezoidal rule, and then carried up by their recurrence, which is stable.

/** Values at orders ν and ν + 1, each still to be multiplied by 2^exponent. */
export interface Pair {
  readonly value: number;
  readonly next: number;
  readonly exponent: number;
}

/** A power of two, so that the nodes are exact. */
const stepFor = (x: number): number => 2 ** Math.floor(Math.log2(Math.min(0.125, 0.4 / x ** 0.5)));

/** f_(ν+1) = (2ν/x) f_ν + sign · f_(ν−1), from the fractional part of the order up to it. */
function raise(low: number, high: number, order: number, x: number, sign: number): Pair {
  let value = low;
  let next = high;
  let exponent = 0;
  for (let k = 1; k <= order; k++) {
    const after = ((2 * ((order % 1) + k)) / x) * next + sign * value;
    value = next;
    next = after;
    if (Math.abs(next) > 2 ** 500) {
      value *= 2 ** -500;
      next *= 2 ** -500;
      exponent += 500;
    }
  }
  return { value, next, exponent };
}

/** e^x K_ν(x) = ∫ exp(−x (cosh t − 1)) cosh νt dt over t > 0. */
export function scaledK(order: number, x: number): Pair {
  const [base, step] = [order % 1, stepFor(x)];
  let low = 0.5;
  let high = 0.5;
  for (let t = step; ; t += step) {
    const half = Math.sinh(t / 2);
    const decay = 2 * (x * half) * half;
    if (decay > 50) break;
    const [weight, grown] = [Math.exp(-decay) / 2, Math.exp(base * t)];
    const further = grown * Math.exp(t);
    low += weight * (grown + 1 / grown);
    high += weight * (further + 1 / further);
  }
  return raise(low * step, high * step, order, x, 1);
}

/**
 * ∫ e^(ix (cosh w − 1)) cosh νw dw at ν = base and base + 1, on the path of steepest descent
 * w = t + i·atan(sinh t), where cosh w = 1 + i sinh t tanh t.
 */
function descentIntegrals(base: number, x: number): Complex[] {
  const step = stepFor(x);
  const sums = [0.5, 0.5, 0.5, 0.5];
  for (let t = step; ; t += step) {
    const half = Math.sinh(t / 2);
    const [sech, tanh] = [1 / (1 + 2 * half * half), Math.tanh(t)];
    const decay = 2 * (x * half) * Math.sqrt(1 + half * half) * tanh;
    if (decay > 50) break;
    const [weight, angle] = [Math.exp(-decay), Math.atan2(tanh, sech)];
    for (let k = 0; k < 2; k++) {
      const re = weight * Math.cosh((base + k) * t) * Math.cos((base + k) * angle);
      const im = weight * Math.sinh((base + k) * t) * Math.sin((base + k) * angle);
      sums[2 * k] += re - im * sech;
      sums[2 * k + 1] += im + re * sech;
    }
  }
  return [0, 2].map((k) => ({ re: step * sums[k], im: step * sums[k + 1] }));
}

/** The same integral by Hankel's expansion, for x above 25. */
function expansion(order: number, x: number): Complex {
  let re = 1;
  let im = 0;
  for (let k = 22; k > 0; k--) {
    const factor = (order * order - (k - 0.5) * (k - 0.5)) / (2 * k * x);
    const turned = 1 - factor * im;
    im = factor * re;
    re = turned;
  }
  return scale({ re: re - im, im: re + im }, Math.sqrt(Math.PI) / 2 / Math.sqrt(x));
}

/** J_ν + iY_ν at ν = base and base + 1, which is that integral times (2/πi) e^(i(x − πν/2)). */
function hankel(base: number, x: number): Complex[] {
  const [low, high] =
    x > 25 ? [expansion(base, x), expansion(base + 1, x)] : descentIntegrals(base, x);
  const turn = { re: -sinPi(base / 2), im: -cosPi(base / 2) };
  const phase = scale(mul(exp({ re: 0, im: x }), turn), 2 / Math.PI);
  return [mul(phase, low), mul({ re: phase.im, im: -phase.re }, high)];
}

/** Y, and a J that is accurate only while the order is below x. */
export function oscillating(order: number, x: number): { j: Pair; y: Pair } {
  const [low, high] = hankel(order % 1, x);
  return { j: raise(low.re, high.re, order, x, -1), y: raise(low.im, high.im, order, x, -1) };
}
