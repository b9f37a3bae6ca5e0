import type { Complex } from "@frac/fractional-ops";

/** Every singularity of a transform lies within `angle` of the real axis left of `vertex`. */
export interface Sector {
  readonly vertex: number;
  readonly angle: number;
}

/** u(t) ≈ Σ Re(weight · e^(s t) · û(s)). The nodes below the real axis mirror these. */
export interface ContourNode {
  readonly s: Complex;
  readonly weight: Complex;
}

/** Round-off grows like e^(s t) at the tip. Its exponent is held to this share of the error's. */
const MOST_GROWTH = 0.2;
const TRIALS = 64;

/**
 * The midpoint rule on s = vertex + μ (1 + sin(iu − a)), with an error near e^(−exponent) for times
 * from `first` to `last`. Weideman and Trefethen, "Parabolic and hyperbolic contours for computing
 * the Bromwich integral" (2007).
 */
export function hyperbola(
  { vertex, angle }: Sector,
  [first, last]: readonly [number, number],
  exponent: number,
): ContourNode[] {
  const room = Math.PI / 2 - angle;
  let best = { rate: 0, a: 0, reach: 0, inner: 0 };
  for (let trial = 1; trial < TRIALS; trial++) {
    const a = (room * (1 + trial / TRIALS)) / 2;
    const [outer, inner] = [2 * (room - a), 4 * a - 2 * room];
    if (inner * (1 - Math.sin(a)) > MOST_GROWTH * outer) continue;
    const reach = Math.acosh(((outer * last) / first + inner) / (inner * Math.sin(a)));
    const rate = (Math.PI * outer) / reach;
    if (rate > best.rate) best = { rate, a, reach, inner };
  }
  const count = Math.ceil(exponent / best.rate);
  const step = best.reach / count;
  const size = (Math.PI * best.inner) / (step * last);
  const [sin, cos] = [size * Math.sin(best.a), size * Math.cos(best.a)];
  return Array.from({ length: count }, (_, k) => {
    const [cosh, sinh] = [Math.cosh((k + 0.5) * step), Math.sinh((k + 0.5) * step)];
    return {
      s: { re: vertex + size - sin * cosh, im: cos * sinh },
      weight: { re: (step / Math.PI) * cos * cosh, im: (step / Math.PI) * sin * sinh },
    };
  });
}
