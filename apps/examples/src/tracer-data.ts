// The synthetic readings of problems/tracer.toml. No solver of frac takes part in making them.

import { type Complex, complex, invertLaplace } from "@frac/fractional-ops";

export const TRUTH = { alpha: 0.8, v: 1.2, D: 0.9 };
export const NOISE = 0.01;

/** A unit step that enters a half line has the transform exp(x (v − √(v² + 4 D s^α)) / 2D) / s. */
export function front(x: number, t: number, { alpha, v, D }: typeof TRUTH): number {
  const { add, div, exp, mul, pow, sqrt, sub } = complex;
  const transform = (s: Complex): Complex => {
    const root = sqrt(add(v * v, mul(4 * D, pow(s, alpha))));
    return div(exp(mul(x / (2 * D), sub(v, root))), s);
  };
  return invertLaplace(transform, { time: t, points: 24 });
}

/** Standard normal numbers, by Box and Muller's transform of Park and Miller's generator. */
function normals(seed: number): () => number {
  let state = seed;
  const uniform = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

export function tracerTable(): string {
  const noise = normals(20240229);
  const rows = Array.from({ length: 120 }, (_, k) => {
    const t = (k + 1) / 2;
    return [t, ...[5, 12].map((x) => (front(x, t, TRUTH) + NOISE * noise()).toFixed(4))].join();
  });
  return `time,near,far\n${rows.join("\n")}\n`;
}
