import { dot } from "./dense/vector.ts";
import { Random } from "./random.ts";

/** The options of `checkGradient`. */
export interface GradientCheckOptions {
  readonly at: ArrayLike<number>;
  /** The inner product in which the gradient is meant. */
  readonly inner?: (a: Float64Array, b: Float64Array) => number;
  /** Default 1e-5. */
  readonly tolerance?: number;
  readonly seed?: number;
}

/** What `checkGradient` found. */
export interface GradientCheck {
  readonly ok: boolean;
  /** The largest relative difference between the given slope and the measured one. */
  readonly error: number;
  readonly message: string;
}

const MOST_ONE_BY_ONE = 50;

/**
 * Compares a gradient with central differences: variable by variable, or for many variables along
 * a few random directions. Each takes the best of several steps, so that no scale need be known.
 */
export function checkGradient(
  objective: (x: Float64Array) => number,
  gradient: (x: Float64Array) => ArrayLike<number>,
  { at, inner = dot, tolerance = 1e-5, seed = 0 }: GradientCheckOptions,
): GradientCheck {
  const x = Float64Array.from(at);
  const given = Float64Array.from(gradient(x.slice()));
  if (given.length !== x.length) {
    throw new RangeError(`gradient must give ${x.length} numbers, but gave ${given.length}.`);
  }
  const random = new Random(seed);
  const sizes = x.map((value) => Math.abs(value) || 1);
  const oneByOne = x.length <= MOST_ONE_BY_ONE;
  const directions = oneByOne
    ? Array.from(x, (_, k) => sizes.map((size, i) => (i === k ? size : 0)))
    : Array.from({ length: 5 }, () => sizes.map((size) => size * random.normal()));

  const checks = directions.map((direction, k) => {
    const claimed = inner(given, direction);
    const tries = [1e-3, 1e-5, 1e-7].map((step) => {
      const [ahead, behind] = [step, -step].map((by) =>
        objective(x.map((value, i) => value + by * direction[i])),
      );
      const measured = (ahead - behind) / (2 * step);
      // A slope of 0 is right if the differences are down at their own rounding and curvature.
      const floor =
        (Math.abs(ahead + behind - 2 * objective(x.slice())) + 1e-12 * Math.abs(ahead)) / step;
      const size = Math.max(Math.abs(claimed), Math.abs(measured), step === 1e-3 ? floor * 100 : 0);
      return {
        k,
        claimed,
        measured,
        error: claimed === measured ? 0 : Math.abs(claimed - measured) / size || Infinity,
      };
    });
    return tries.reduce((best, next) => (next.error < best.error ? next : best));
  });
  const { k, claimed, measured, error } = checks.reduce((worst, next) =>
    next.error > worst.error ? next : worst,
  );
  const [place, unit] = oneByOne ? [`variable ${k}`, sizes[k]] : ["a random direction", 1];
  const ok = error <= tolerance;
  const wrong = `Along ${place} the gradient gives ${(claimed / unit).toPrecision(7)}, but differences give ${(measured / unit).toPrecision(7)}.`;
  return { ok, error, message: ok ? "The gradient agrees with the differences." : wrong };
}
