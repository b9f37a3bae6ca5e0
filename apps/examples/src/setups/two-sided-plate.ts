// The example of Brociek, Wajda and Słota (2021): u = 10⁴ x²(2 − x)² y³(1 − y)² sin(t/100).
import {
  type Curve,
  type LatticeField,
  riemannLiouvilleRectangle,
  type Separable,
  type Space,
} from "@frac/fd-fem-bem";
import { derivativeOf } from "./power-rule.ts";

/** The orders are those of the flux, one less than the operator's. */
export const TRUTH = { alpha: 0.8, beta: 0.6, heat: 900 };
export const END = 200;
const [CONDUCTIVITY, DENSITY] = [240, 2100];

/** The factors of u in powers of x, of y and of 1 − y. The first is the same in powers of 2 − x. */
const X = [0, 0, 4, -4, 1];
const Y = [0, 0, 0, 1, -2, 1];
const MIRRORED_Y = [0, 0, 1, -3, 3, -1];
const [alongX, alongY] = [derivativeOf(X), derivativeOf(Y)];

export function amplitude(x: number, y: number): number {
  return 1e4 * alongX(x) * alongY(y);
}

export function plate(cells: number, { alpha, beta, heat } = TRUTH): Space<LatticeField> {
  const diffusivity = CONDUCTIVITY / (heat * DENSITY);
  const both = { cells, left: diffusivity, right: diffusivity };
  return riemannLiouvilleRectangle({
    x: { ...both, range: [0, 2], order: 1 + alpha },
    y: { ...both, range: [0, 1], order: 1 + beta },
  });
}

/** A signal held at its value in the middle of each step, where the paper's schemes take it. */
export function atMidpoints(signal: (t: number) => number, end: number, steps: number): Curve {
  const step = end / steps;
  const breaks = Array.from({ length: steps }, (_, k) => k * step);
  return { value: (t) => signal((Math.floor(t / step) + 0.5) * step), breaks };
}

/** The true source, divided by the heat capacity, with each signal passed through `timed`. */
export function plateSource(
  timed: (signal: (t: number) => number) => Curve,
  heat: number = TRUTH.heat,
): Separable<LatticeField>[] {
  const dx = derivativeOf(X, 1 + TRUTH.alpha);
  const [up, down] = [Y, MIRRORED_Y].map((factor) => derivativeOf(factor, 1 + TRUTH.beta));
  const spread = (x: number, y: number): number =>
    (dx(x) + dx(2 - x)) * alongY(y) + alongX(x) * (up(y) + down(1 - y));
  return [
    {
      profile: (x, y) => (TRUTH.heat / heat / 100) * amplitude(x, y),
      signal: timed((t) => Math.cos(t / 100)),
    },
    {
      profile: (x, y) => (-1e4 * CONDUCTIVITY * spread(x, y)) / (heat * DENSITY),
      signal: timed((t) => Math.sin(t / 100)),
    },
  ];
}
