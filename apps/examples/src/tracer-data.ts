// The synthetic readings of problems/tracer.toml. No solver of frac takes part in making them.

export const TRUTH = { alpha: 0.8, v: 1.2, D: 0.9 };
export const NOISE = 0.01;

type Complex = readonly [number, number];

function power([re, im]: Complex, exponent: number): Complex {
  const [size, angle] = [Math.hypot(re, im) ** exponent, Math.atan2(im, re) * exponent];
  return [size * Math.cos(angle), size * Math.sin(angle)];
}

/**
 * A unit step that enters a half line has the Laplace transform exp(x (v − √(v² + 4 D s^α)) / 2D) / s.
 * The trapezoidal rule inverts it along the parabola s = μ (1 + iw)², on which ds / s = 2i dw / (1 + iw).
 */
export function front(x: number, t: number, { alpha, v, D }: typeof TRUTH): number {
  const count = 32;
  const [spacing, mu] = [3 / count, (Math.PI * count) / (12 * t)];
  let sum = 0;
  for (let k = 0; k < count; k++) {
    const w = (k + 0.5) * spacing;
    const s: Complex = [mu * (1 - w * w), 2 * mu * w];
    const symbol = power(s, alpha);
    const root = power([v * v + 4 * D * symbol[0], 4 * D * symbol[1]], 0.5);
    const size = Math.exp(s[0] * t + (x * (v - root[0])) / (2 * D));
    const phase = s[1] * t - (x * root[1]) / (2 * D);
    sum += (size * (Math.cos(phase) + w * Math.sin(phase))) / (1 + w * w);
  }
  return (2 * spacing * sum) / Math.PI;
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
