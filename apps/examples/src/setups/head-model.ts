import {
  type LayeredOptions,
  type LayeredSolution,
  planeMonomials,
  solveLayers,
} from "@frac/inverse";

const { cos, sin, hypot, PI } = Math;
const ANGLES = Array.from({ length: 100 }, (_, j) => (PI * j) / 50);

/** A potential in polar coordinates, and its radial derivative on the scalp. */
type Potential = readonly [(r: number, angle: number) => number, (angle: number) => number];
export const SADDLE: Potential = [(r, t) => r * r * cos(2 * t), (t) => 2 * cos(2 * t)];
export const PRODUCT: Potential = [
  (r, t) => (r * cos(t) + 2) * (r * sin(t) + 5),
  (t) => sin(2 * t) + 5 * cos(t) + 2 * sin(t),
];
export const PRINTED: Potential = [(r, t) => cos(t) / r ** 2, (t) => -2 * cos(t)];
export const DIPOLE: Potential = [(r, t) => cos(t) / r, (t) => -cos(t)];

export function head(
  ratio: number,
  options: Omit<LayeredOptions, "boundary" | "layers">,
): LayeredSolution {
  const layers = [
    { inner: 0.92, conductivity: 1 },
    { inner: 0.87, conductivity: 1 / ratio },
  ];
  return solveLayers({ boundary: 1, layers, lambda: 0, ...options });
}

/** The RMS error on the cortex, with one potential in both layers. The book's m is degree + 1. */
export function errorOf([u, flux]: Potential, m: number): number {
  const { trace } = head(1, {
    basis: planeMonomials({ degree: m - 1 }),
    value: (t) => u(1, t),
    flux,
  });
  return hypot(...ANGLES.map((t) => trace(t).value - u(0.87, t))) / 10;
}

export function amplitude({ trace }: LayeredSolution, n: number): number {
  return ANGLES.reduce((sum, t) => sum + trace(t).value * cos(n * t), 0) / 50;
}
