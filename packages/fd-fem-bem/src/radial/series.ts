import { mittagLeffler } from "@frac/fractional-ops";
import gamma from "@stdlib/math-base-special-gamma";
import { type Curve, curveAt } from "../curve/curve.ts";
import { breaksOf, tanhSinh } from "../curve/tanh-sinh.ts";
import type { Separable } from "../time/forcing.ts";
import { RadialModes } from "./modes.ts";

/** A profile that is constant in time, or one times a signal, or times t^power in closed form. */
type Term = Curve | Separable<Curve> | { readonly profile: Curve; readonly power: number };

/** The options of `radialSeries`. */
export interface RadialSeriesOptions {
  readonly dimension: number;
  /** Of the Caputo derivative, in (0, 1]. */
  readonly order: number;
  /** `"absorbing"` holds u at 0, which needs a dimension below 2. */
  readonly origin: "absorbing" | "reflecting";
  /** Where u is held at 0 (default 1). */
  readonly radius?: number;
  /** Default 1. */
  readonly diffusivity?: number;
  readonly initial?: Curve;
  /** One term, or a list that is summed. */
  readonly source?: Term | Term[];
  /** Default 200. A profile that is not a number costs the square of this. */
  readonly modes?: number;
}

/** A radial solution as a sum of Bessel modes. */
export interface RadialSeries {
  /** The rates λ, diffusivity included, lowest first. */
  readonly eigenvalues: Float64Array;
  /** ∫ x^(d−1) X² dx for each mode X. */
  readonly squaredNorms: Float64Array;
  /** X = x^ν J_(±ν)(kx), with ν = 1 − d/2. Modes count from 0. */
  modeAt(mode: number, x: number): number;
  /** The T(t) for which u = Σ T(t) X(x). At t = 0, those of `initial`. */
  coefficientsAt(time: number): Float64Array;
  at(x: number, time: number): number;
  /** An estimate of what the missing modes add: how far the sum moves over its second half. */
  errorAt(x: number, time: number): number;
}

/** Given t, the solution there of D^α T + λ T = g from rest, as a function of λ. */
type Response = (time: number) => (rate: number) => number;

function powerResponse(alpha: number, power: number): Response {
  if (!(power > -1 && power <= 50)) {
    throw new RangeError(`power must be above -1 and at most 50, but is ${power}.`);
  }
  const options = { alpha, beta: alpha + power + 1 };
  return (time) => {
    const size = gamma(power + 1) * time ** (power + alpha);
    return (rate) => size * mittagLeffler(-rate * time ** alpha, options);
  };
}

/** ∫ s^(α−1) E_(α,α)(−λ s^α) g(t − s) ds, in v = s^α, where the kernel is smooth. */
function signalResponse(alpha: number, signal: Curve): Response {
  const options = { alpha, beta: alpha };
  return (time) => {
    const breaks = breaksOf(signal, time).map((at) => (time - at) ** alpha);
    const nodes = tanhSinh(time ** alpha, breaks, 200 / alpha).flatMap(({ at, weight }) => {
      const then = time - at ** (1 / alpha);
      const value = then > 0 ? curveAt(signal, then) : 0;
      if (Number.isFinite(value)) return value ? [{ at, weight: (weight * value) / alpha }] : [];
      throw new RangeError(`signal must be finite, but is ${value} at t = ${then}.`);
    });
    return (rate) =>
      nodes.reduce((sum, { at, weight }) => sum + weight * mittagLeffler(-rate * at, options), 0);
  };
}

function separate(term: Term, order: number): [Curve, Response] {
  if (typeof term !== "object" || !("profile" in term)) return [term, powerResponse(order, 0)];
  const response =
    "power" in term ? powerResponse(order, term.power) : signalResponse(order, term.signal);
  return [term.profile, response];
}

function requireValid(options: Required<RadialSeriesOptions>): void {
  const { dimension, order, origin, radius, diffusivity, modes } = options;
  if (origin !== "absorbing" && origin !== "reflecting") {
    throw new RangeError(`origin must be "absorbing" or "reflecting", but is ${origin}.`);
  }
  for (const [name, value] of Object.entries({ dimension, order, radius, diffusivity })) {
    if (!(value > 0 && value < Infinity)) {
      throw new RangeError(`${name} must be positive and finite, but is ${value}.`);
    }
  }
  if (order > 1) throw new RangeError(`order must be at most 1, but is ${order}.`);
  if (origin === "absorbing" && dimension >= 2) {
    throw new RangeError(`An absorbing origin needs a dimension below 2, but it is ${dimension}.`);
  }
  if (!Number.isInteger(modes) || modes < 1) {
    throw new RangeError(`modes must be a whole number, 1 or more, but is ${modes}.`);
  }
}

/**
 * D^α u = diffusivity · x^(1−d) (x^(d−1) u′)′ + source, with no grid, as a sum of Bessel modes.
 * Zhang and Yi, "Sturm-Liouville problem and numerical method of fractional diffusion equation on
 * fractals" (2016), whose formula for a source lacks the factor s^(α−1).
 */
export function radialSeries(options: RadialSeriesOptions): RadialSeries {
  const { radius = 1, diffusivity = 1, initial = 0, source = [], modes = 200 } = options;
  requireValid({ ...options, radius, diffusivity, initial, source, modes });
  const { dimension, order: alpha, origin } = options;
  const basis = new RadialModes(dimension, radius, origin === "absorbing", modes);
  const rates = basis.zeros.map((zero) => diffusivity * (zero / radius) ** 2);
  const starts = basis.project("initial", initial);
  const sources = [source].flat().map((term) => {
    const [profile, response] = separate(term, alpha);
    return { shares: basis.project("source", profile), response };
  });

  let latest = { time: 0, coefficients: starts };
  function coefficientsAt(time: number): Float64Array {
    if (!(time >= 0 && time < Infinity)) {
      throw new RangeError(`time must be 0 or more, but is ${time}.`);
    }
    if (time === 0) return starts;
    if (time === latest.time) return latest.coefficients;
    const coefficients = starts.map(
      (start, n) => start && start * mittagLeffler(-rates[n] * time ** alpha, { alpha }),
    );
    for (const { shares, response } of sources) {
      const responseAt = response(time);
      for (let n = 0; n < modes; n++) coefficients[n] += shares[n] * responseAt(rates[n]);
    }
    latest = { time, coefficients };
    return coefficients;
  }

  function modeAt(mode: number, x: number): number {
    if (!Number.isInteger(mode) || mode < 0 || mode >= modes) {
      throw new RangeError(`mode must be a whole number from 0 to ${modes - 1}, but is ${mode}.`);
    }
    if (!(x >= 0 && x <= radius))
      throw new RangeError(`x must be from 0 to ${radius}, but is ${x}.`);
    return basis.valueAt(mode, x);
  }

  /** Summed from the small terms up. */
  function sum(x: number, time: number): { value: number; error: number } {
    const coefficients = coefficientsAt(time);
    let [value, error] = [0, 0];
    for (let n = modes - 1; n >= 0; n--) {
      value += coefficients[n] * modeAt(n, x);
      if (n >= modes >> 1) error = Math.max(error, Math.abs(value));
    }
    return { value, error };
  }
  return {
    eigenvalues: rates.slice(),
    squaredNorms: basis.squaredNorms,
    modeAt,
    coefficientsAt: (time) => coefficientsAt(time).slice(),
    at: (x, time) => sum(x, time).value,
    errorAt: (x, time) => sum(x, time).error,
  };
}
