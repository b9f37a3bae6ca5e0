import { abs, add, type Complex, div, exp, mul, scale } from "../complex.ts";
import { over, plus, wide, wideExp } from "../double-double.ts";
import { cosPi, sinPi } from "../half-turns.ts";

/** A root of s^α = z with −π < arg s ≤ π. */
export interface Singularity extends Complex {
  /** log s, which stays right where s itself is too large to hold. */
  readonly log: Complex;
  /** What rounding took from s. e^s would magnify it |s| times. */
  readonly tail: Complex;
}

/** factor · e^exponent, kept apart so that neither overflows before they meet. */
export interface Exponential {
  readonly exponent: number;
  readonly factor: Complex;
}

export const ZERO: Complex = { re: 0, im: 0 };

function refined(z: Complex, logZ: Complex, alpha: number, log: Complex): Singularity {
  // One Newton step on e^w = z gives the tail of the logarithm.
  const back = wideExp({ re: wide(logZ.re), im: wide(logZ.im) });
  const excess = { re: plus(back.re, wide(-z.re)).head, im: plus(back.im, wide(-z.im)).head };
  const step = div(excess, z);
  const { re, im } = wideExp({
    re: over(wide(logZ.re, -step.re), alpha),
    im: over(wide(logZ.im, -step.im), alpha),
  });
  const real = log.im === 0;
  return {
    re: re.head,
    im: real ? 0 : im.head,
    log,
    tail: { re: re.tail, im: real ? 0 : im.tail },
  };
}

export function singularitiesOf(z: Complex, alpha: number): Singularity[] {
  const found: Singularity[] = [];
  const turn = Math.atan2(z.im, z.re) / Math.PI;
  const first = Math.floor((-alpha - turn) / 2);
  for (let sheet = first; turn + 2 * sheet <= alpha; sheet++) {
    const turns = turn + 2 * sheet;
    if (turns <= -alpha) continue;
    const mirror = z.im === 0 && found.find(({ log }) => log.im === -Math.PI * (turns / alpha));
    found.push(mirror ? conjugate(mirror) : rootAt(z, turns, alpha));
  }
  return found;
}

function conjugate({ re, im, log, tail }: Singularity): Singularity {
  return { re, im: -im, log: { re: log.re, im: -log.im }, tail: { re: tail.re, im: -tail.im } };
}

/** z^(1/α), where the argument of z is taken as `turns` times π. */
function rootAt(z: Complex, turns: number, alpha: number): Singularity {
  const size = abs(z);
  const logZ = { re: Math.log(size), im: Math.PI * turns };
  const log = { re: logZ.re / alpha, im: Math.PI * (turns / alpha) };
  if (alpha === 1) return { re: z.re, im: z.im, log, tail: ZERO };
  const radius = Math.min(size ** (1 / alpha), 1e300);
  const [re, im] = [radius * cosPi(turns / alpha), radius * sinPi(turns / alpha)];
  const matters = radius > 16 * alpha && radius < 1e20 && Math.abs(re) < 2000;
  return matters ? refined(z, logZ, alpha, log) : { re, im, log, tail: ZERO };
}

/** factor · e^s s^power. */
export function exponentialAt(s: Singularity, power: number, factor: Complex): Exponential {
  const exponent = s.re + power * s.log.re;
  const lost = Math.abs(s.re) < 2000 ? s.re - exponent + power * s.log.re + s.tail.re : 0;
  const rest = exp({ re: lost, im: power * s.log.im });
  const phase = mul(exp({ re: 0, im: s.im }), exp({ re: 0, im: s.tail.im }));
  return { exponent, factor: mul(mul(phase, rest), factor) };
}

/** Overflows to an infinity of the right sign, and only if the sum does. */
export function sumOf(terms: readonly Exponential[]): Complex {
  let largest = -Infinity;
  for (const { exponent } of terms) largest = Math.max(largest, exponent);
  let sum = ZERO;
  for (const { exponent, factor } of terms) {
    sum = add(sum, scale(factor, Math.exp(exponent - largest)));
  }
  const half = Math.exp(largest / 2);
  return scale(scale(sum, half), half);
}
