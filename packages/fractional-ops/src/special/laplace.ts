import { type Complex, exp, mul } from "./complex.ts";

/** The options of `invertLaplace`. */
export interface LaplaceOptions {
  readonly time: number;
  /** How many times the transform is evaluated (default 14). */
  readonly points?: number;
  /** Moves the contour to the right, for a function that grows like e^(shift·t). */
  readonly shift?: number;
}

/**
 * A real function from its Laplace transform, by the midpoint rule on the Talbot contour of
 * Trefethen, Weideman and Schmelzer, "Talbot quadratures and rational approximations" (2006).
 * The transform must be analytic away from the real axis left of `shift`, and must not grow
 * exponentially to the left: lasting oscillations, delays and sharp fronts come out wrong.
 */
export function invertLaplace(
  transform: (s: Complex) => Complex,
  { time, points = 14, shift = 0 }: LaplaceOptions,
): number {
  if (!(time > 0 && time < Infinity)) {
    throw new RangeError(`time must be positive and finite, but is ${time}.`);
  }
  // Rounding errors grow like e^(0.34·points), and leave six digits at 64.
  if (!Number.isInteger(points) || points < 2 || points > 64) {
    throw new RangeError(`points must be a whole number from 2 to 64, but is ${points}.`);
  }
  if (!Number.isFinite(shift)) throw new RangeError(`shift must be finite, but is ${shift}.`);
  const size = 2 * points;
  let sum = 0;
  for (let k = 0; k < points; k++) {
    const angle = (Math.PI * (k + 0.5)) / points;
    const cot = 1 / Math.tan(0.6407 * angle);
    const node = { re: size * (0.5017 * angle * cot - 0.6122), im: size * 0.2645 * angle };
    const slope = { re: 0.5017 * (cot - 0.6407 * angle * (1 + cot * cot)), im: 0.2645 };
    const s = { re: shift + node.re / time, im: node.im / time };
    const value = transform(s);
    if (!Number.isFinite(value?.re) || !Number.isFinite(value.im)) {
      throw new RangeError(
        `The transform must give a finite { re, im }, but at s = ${s.re} + ${s.im}i ` +
          `its parts are ${value?.re} and ${value?.im}.`,
      );
    }
    sum += mul(mul(exp(node), slope), value).im;
  }
  return (2 * sum * Math.exp(shift * time)) / time;
}
