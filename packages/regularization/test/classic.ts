// Integral equations of the first kind, by the midpoint rule on [0, 1] mapped to each one's own range.

const { abs, cos, exp, hypot, min, PI, sin, sqrt } = Math;
const bump = (z: number): number => (abs(z) < 3 ? 1 + cos((PI * z) / 3) : 0);
const sinc = (z: number): number => (z === 0 ? 1 : sin(z) / z);

interface Equation {
  kernel(s: number, t: number, step: number): number;
  solution(t: number): number;
}

const EQUATIONS = {
  shaw: {
    kernel: (s, t) =>
      PI * ((sin(PI * s) + sin(PI * t)) * sinc(PI * (cos(PI * s) + cos(PI * t)))) ** 2,
    solution: (t) =>
      2 * exp(-6 * (PI * (t - 0.5) - 0.8) ** 2) + exp(-2 * (PI * (t - 0.5) + 0.5) ** 2),
  },
  phillips: { kernel: (s, t) => 12 * bump(12 * (s - t)), solution: (t) => bump(12 * t - 6) },
  baart: { kernel: (s, t) => PI * exp((PI / 2) * s * cos(PI * t)), solution: (t) => sin(PI * t) },
  deriv2: { kernel: (s, t) => min(s, t) * (Math.max(s, t) - 1), solution: (t) => t },
  heat: {
    kernel(s, t, step) {
      const lag = s - t + step / 2;
      return lag > 0 ? exp(-1 / (4 * lag)) / (2 * sqrt(PI) * lag ** 1.5) : 0;
    },
    solution(t) {
      const z = 20 * t;
      if (z < 2) return (3 * z * z) / 16;
      if (z < 3) return 0.75 + (z - 2) * (3 - z);
      return z < 10 ? 0.75 * exp(-2 * (z - 3)) : 0;
    },
  },
  gravity: {
    kernel: (s, t) => 0.25 / hypot(0.25, s - t) ** 3,
    solution: (t) => sin(PI * t) + 0.5 * sin(2 * PI * t),
  },
  foxgood: { kernel: (s, t) => hypot(s, t), solution: (t) => t },
} satisfies Record<string, Equation>;

export type ClassicName = keyof typeof EQUATIONS;
export const CLASSICS: ClassicName[] = ["shaw", "phillips", "baart", "deriv2", "heat"];

export interface Classic {
  readonly matrix: number[][];
  readonly truth: number[];
  readonly exact: number[];
}

export function classic(name: ClassicName, columns: number, rows = columns): Classic {
  const { kernel, solution }: Equation = EQUATIONS[name];
  const points = (count: number): number[] =>
    Array.from({ length: count }, (_, i) => (i + 0.5) / count);
  const matrix = points(rows).map((s) =>
    points(columns).map((t) => kernel(s, t, 1 / columns) / columns),
  );
  const truth = points(columns).map(solution);
  const exact = matrix.map((row) => row.reduce((sum, entry, j) => sum + entry * truth[j], 0));
  return { matrix, truth, exact };
}

/** Seeded standard normal numbers, by Box and Muller's transform of a hashed counter. */
export function normals(count: number, seed: number): number[] {
  let counter = Math.imul(seed + 1, 0x632be5ab);
  const uniform = (): number => {
    counter = (counter + 0x9e3779b9) | 0;
    let word = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
    return (((word ^ (word >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
  return Array.from(
    { length: count },
    () => sqrt(-2 * Math.log(uniform())) * cos(2 * PI * uniform()),
  );
}

/** Adds independent noise whose standard deviation is `level` times the data's root mean square. */
export function noisy(
  exact: number[],
  level: number,
  seed: number,
): { data: number[]; sigma: number } {
  const sigma = (level * hypot(...exact)) / sqrt(exact.length);
  return { data: normals(exact.length, seed).map((z, i) => exact[i] + sigma * z), sigma };
}

export function relativeError(x: ArrayLike<number>, truth: ArrayLike<number>): number {
  const reference = Array.from(truth);
  return hypot(...reference.map((value, j) => x[j] - value)) / hypot(...reference);
}
