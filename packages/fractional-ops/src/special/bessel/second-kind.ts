import type { Complex } from "../complex.ts";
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
 * J_ν + iY_ν at ν = base and base + 1. It is (2/πi) e^(−iπν/2) ∫ e^(ix cosh w) cosh νw dw, on the
 * path of steepest descent w = t + i·atan(sinh t), where cosh w = 1 + i sinh t tanh t.
 */
function hankel(base: number, x: number): Complex[] {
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
  const [cos, sin, size] = [Math.cos(x), Math.sin(x), (2 * step) / Math.PI];
  return [0, 1].map((k) => {
    const turn = (base + k + 1) / 2;
    const re = size * (cos * cosPi(turn) + sin * sinPi(turn));
    const im = size * (sin * cosPi(turn) - cos * sinPi(turn));
    return {
      re: re * sums[2 * k] - im * sums[2 * k + 1],
      im: re * sums[2 * k + 1] + im * sums[2 * k],
    };
  });
}

/** Y, and a J that is accurate only while the order is below x. */
export function oscillating(order: number, x: number): { j: Pair; y: Pair } {
  const [low, high] = hankel(order % 1, x);
  return { j: raise(low.re, high.re, order, x, -1), y: raise(low.im, high.im, order, x, -1) };
}
