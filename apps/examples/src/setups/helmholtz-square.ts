import type { HaarField, HaarProblem } from "@frac/fd-fem-bem";

const { PI, sin, cos, sinh } = Math;

export const CITATION =
  'A. Nachaoui and S. M. Rashid, "A Mesh Free Wavelet Method to Solve the Cauchy Problem for the Helmholtz Equation" (2023)';

type Plane = (x: number, y: number) => number;
const wave = (z: number): number => sin(z) * cos((PI * z) / 2);
const bend = (z: number): number => -(1 + PI ** 2 / 4) * wave(z) - PI * cos(z) * sin((PI * z) / 2);

/** The book's three solutions, the second with p = 2: u, Δu and ∂u/∂y on the bottom. */
const SOLUTIONS: readonly (readonly [Plane, Plane, (x: number) => number])[] = [
  ...[1, 2].map((p) => {
    const u: Plane = (x, y) => (sinh(p * y) * sin(p * PI * x)) / p ** 2;
    const laplacian: Plane = (x, y) => p ** 2 * (1 - PI ** 2) * u(x, y);
    return [u, laplacian, (x: number) => sin(p * PI * x) / p] as const;
  }),
  [(x, y) => wave(x) * wave(y), (x, y) => bend(x) * wave(y) + wave(x) * bend(y), wave],
];

export function middles(count: number): number[] {
  return Array.from({ length: count }, (_, r) => (r + 0.5) / count);
}

interface Square {
  readonly problem: HaarProblem;
  readonly exact: Plane;
  top(x: number): number;
  slope(x: number): number;
  /** On the top side, in the 2-norm and relative; or where u vanishes there, the largest. */
  error(field: HaarField): number;
}

export function helmholtzSquare(example: number, squared: number): Square {
  const [exact, laplacian, slope] = SOLUTIONS[example - 1];
  const top = (x: number): number => exact(x, 1);
  const problem: HaarProblem = {
    wavenumber: Math.sqrt(squared),
    source: (x, y) => laplacian(x, y) + squared * exact(x, y),
    left: 0,
    right: 0,
    bottom: 0,
  };
  function error({ at }: HaarField): number {
    const errors = middles(16).map((x) => Math.abs(at(x, 1) - top(x)));
    if (example === 3) return Math.max(...errors);
    return Math.hypot(...errors) / Math.hypot(...middles(16).map(top));
  }
  return { problem, exact, top, slope, error };
}
