import { abs, add, type Complex, div, exp, lift, mul, scale } from "../complex.ts";
import { integrateLoop, isAlgebraic, loopsAround } from "./loops.ts";
import { isNearExponential, parabolaInversion } from "./parabola.ts";
import { type Parameters, risingFactor } from "./parameters.ts";
import { asymptoticSeries, powerSeries } from "./series.ts";
import { exponentialAt, singularitiesOf, sumOf, ZERO } from "./singularities.ts";

/** The options of `mittagLeffler`. */
export interface MittagLefflerOptions {
  readonly alpha: number;
  /** Default 1. */
  readonly beta?: number;
  /** Prabhakar's third parameter (default 1). */
  readonly gamma?: number;
  /** How many times to differentiate in z (default 0). */
  readonly derivative?: number;
}

type Evaluator = (z: Complex) => Complex;

/** Where |z|^(1/α) is this large, the asymptotic series is worth a try. */
const farFrom = ({ alpha, beta, gamma, derivative }: Parameters): number =>
  Math.max(2, (40 + 2 * (Math.abs(beta) + gamma + derivative)) ** alpha);

function twoParameters(parameters: Parameters): Evaluator {
  const { alpha, beta } = parameters;
  const near = Math.min(
    0.5 * Math.max(1, beta + 20 * alpha) ** alpha,
    (2 + Math.abs(beta)) ** alpha,
  );
  const far = farFrom(parameters);
  const [series, asymptotic] = [powerSeries(parameters), asymptoticSeries(parameters)];
  const inversion = parabolaInversion(parameters);
  return (z) => {
    const size = abs(z);
    const sum = size <= near && series(z, 80, 8);
    if (sum) return sum;
    const poles = singularitiesOf(z, alpha);
    if (size > far) {
      const residues = sumOf(poles.map((pole) => exponentialAt(pole, 1 - beta, lift(1 / alpha))));
      const algebraic = asymptotic(z, abs(residues));
      if (algebraic) return add(algebraic, residues);
    }
    return inversion(z, poles);
  };
}

function threeParameters(parameters: Parameters): Evaluator {
  const { alpha, beta, gamma } = parameters;
  const far = farFrom(parameters);
  const [series, asymptotic] = [powerSeries(parameters), asymptoticSeries(parameters)];
  return (z) => {
    const size = abs(z);
    const sum = size <= far && series(z, 2000, 16);
    if (sum) return sum;
    const roots = singularitiesOf(z, alpha);
    const loops = loopsAround(z, roots, parameters);
    const others = loops.filter((loop) => !isAlgebraic(loop));
    const parts = others.map((loop) => integrateLoop(loop, z, roots, parameters));
    const value = sumOf(parts);
    const origin = loops.find(isAlgebraic);
    if (!origin) return value;
    // The origin is then no singularity at all.
    const power = alpha * gamma - beta;
    const regular = Number.isInteger(alpha) && Number.isInteger(power) && power >= 0;
    if (regular) return value;
    const algebraic = size > far && asymptotic(z, abs(value));
    if (algebraic && Number.isFinite(abs(algebraic))) return add(value, algebraic);
    return sumOf([...parts, integrateLoop(origin, z, roots, parameters)]);
  };
}

/** Kummer's transformation: at α = 1 and a whole γ − β ≥ 0, e^z times a polynomial. */
function exponentialTimesPolynomial(parameters: Parameters): Evaluator {
  const { beta, gamma, derivative } = parameters;
  const series = powerSeries({
    alpha: 1,
    beta: beta + derivative,
    gamma: beta - gamma,
    derivative: 0,
  });
  const general = threeParameters(parameters);
  return (z) => {
    if (z.re < -2000) return ZERO;
    const sum = z.re < 0 && series(scale(z, -1), gamma - beta + 2, Infinity);
    if (!sum) return general(z);
    const half = exp(scale(z, 0.5));
    return mul(mul(scale(sum, risingFactor(parameters)), half), half);
  };
}

/**
 * Near the exponential, the loops cancel on the left and the function of two parameters does not.
 * So use αz E_β^(m+1) = E_(β−1)^(m) − (β − 1 + αm) E_β^(m) there.
 */
function derivativeByRecurrence(parameters: Parameters): Evaluator {
  const { alpha, beta, derivative } = parameters;
  const general = threeParameters(parameters);
  const lowered = Array.from({ length: derivative + 1 }, (_, k) =>
    twoParameters({ alpha, beta: beta - k, gamma: 1, derivative: 0 }),
  );
  return (z) => {
    if (z.re > -4 - derivative) return general(z);
    const values = lowered.map((evaluate) => evaluate(z));
    for (let m = 0; m < derivative; m++) {
      for (let k = 0; k < derivative - m; k++) {
        const difference = add(values[k + 1], scale(values[k], 1 + k - beta - alpha * m));
        values[k] = div(scale(difference, 1 / alpha), z);
      }
    }
    return values[0];
  };
}

function evaluatorOf(parameters: Parameters): Evaluator {
  const { alpha, beta, gamma, derivative } = parameters;
  if (!(alpha > 0 && alpha <= 10)) {
    throw new RangeError(`alpha must be above 0 and at most 10, but is ${alpha}.`);
  }
  if (!(Math.abs(beta) <= 100)) {
    throw new RangeError(`beta must be from -100 to 100, but is ${beta}.`);
  }
  // Beyond this the loops cancel, and lose more digits the larger it is.
  if (!(gamma > 0 && gamma <= 5)) {
    throw new RangeError(`gamma must be above 0 and at most 5, but is ${gamma}.`);
  }
  if (!Number.isInteger(derivative) || derivative < 0 || derivative > 10) {
    throw new RangeError(`derivative must be a whole number from 0 to 10, but is ${derivative}.`);
  }
  if (gamma === 1 && derivative === 0) return twoParameters(parameters);
  if (gamma === 1 && derivative === 1 && beta === 1) {
    const slope = twoParameters({ alpha, beta: alpha, gamma, derivative: 0 });
    return (z) => scale(slope(z), 1 / alpha);
  }
  if (alpha === 1 && Number.isInteger(gamma - beta) && gamma >= beta) {
    return exponentialTimesPolynomial(parameters);
  }
  return gamma === 1 && isNearExponential(parameters)
    ? derivativeByRecurrence(parameters)
    : threeParameters(parameters);
}

/** Coefficients and nodes depend on the parameters alone, so those of the last few are kept. */
const recent: { parameters: Parameters; evaluate: Evaluator }[] = [];

function remembered(options: MittagLefflerOptions): Evaluator {
  const { alpha, beta = 1, gamma = 1, derivative = 0 } = options;
  for (const { parameters: p, evaluate } of recent) {
    if (p.alpha === alpha && p.beta === beta && p.gamma === gamma && p.derivative === derivative) {
      return evaluate;
    }
  }
  const parameters = { alpha, beta, gamma, derivative };
  const evaluate = evaluatorOf(parameters);
  if (recent.unshift({ parameters, evaluate }) > 16) recent.pop();
  return evaluate;
}

/**
 * E^γ_(α,β)(z) = Σ (γ)_k z^k / (k! Γ(αk + β)), or one of its derivatives. A real argument gives a
 * real result. An infinite one gives the limit, and NaN where there is none.
 */
export function mittagLeffler(z: number, options: MittagLefflerOptions): number;
/** The same for a complex argument. */
export function mittagLeffler(z: Complex, options: MittagLefflerOptions): Complex;
export function mittagLeffler(
  z: number | Complex,
  options: MittagLefflerOptions,
): number | Complex {
  const evaluate = remembered(options);
  if (typeof z === "number") {
    if (Number.isFinite(z)) return evaluate({ re: z, im: 0 }).re;
    return z > 0 ? z : z < 0 && options.alpha < 2 ? 0 : Number.NaN;
  }
  if (typeof z?.re !== "number" || typeof z.im !== "number") {
    throw new TypeError(`z must be a number or { re, im }, but is ${JSON.stringify(z)}.`);
  }
  if (z.im === 0) return { re: mittagLeffler(z.re, options), im: 0 };
  return Number.isFinite(abs(z)) ? evaluate(z) : { re: Number.NaN, im: Number.NaN };
}
