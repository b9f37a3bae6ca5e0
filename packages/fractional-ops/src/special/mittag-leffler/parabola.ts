import { abs, add, type Complex, div, exp, expm1, lift, mul, scale, sub } from "../complex.ts";
import { wide } from "../double-double.ts";
import type { Parameters } from "./parameters.ts";
import { reciprocalGamma } from "./series.ts";
import { exponentialAt, type Singularity, singularitiesOf, sumOf } from "./singularities.ts";

/** Errors of discretisation and truncation are held to e^(−DIGITS). */
const DIGITS = 41;

/** The numbers stored for one node, given s, log s and e^s s^(−power) ds / 2πi there. */
type Entries = (s: Complex, log: Complex, weight: Complex) => Complex[];

/**
 * The trapezoidal rule for ∫ e^s s^(−power) g(s) ds / 2πi on s = μ(1 + iu)², as in Weideman and
 * Trefethen, "Parabolic and hyperbolic contours for computing the Bromwich integral" (2007).
 * The contour does not depend on z, so its nodes are kept. The error that a simple pole of g causes
 * is known exactly and is taken off, and of two staggered sets of nodes one is clear of the pole.
 */
class Parabola {
  private readonly apex: number;
  private readonly step: number = 0;
  /** The Im u at which the error from the origin is least. Poles beyond it are part of that error. */
  private readonly depth: number = 0;
  private readonly nodes: (Float64Array | undefined)[] = [undefined, undefined];

  constructor(
    private readonly power: number,
    steepest: number,
    private readonly entries: Entries,
  ) {
    // Through the saddle of e^s s^(−power), where the terms are no larger than their sum.
    this.apex = Math.max(0.75, power);
    for (const y of [0.1, 0.2, 0.35, 0.5, 0.7, 0.85, 0.95]) {
      const growth = this.apex * y * (y - 2) - 2 * Math.max(steepest, 0) * Math.log(1 - y);
      const step = (2 * Math.PI * y) / (DIGITS + Math.max(growth, 0));
      if (step > this.step) [this.step, this.depth] = [step, y];
    }
  }

  /** Those with u ≥ 0; the rest are their conjugates. */
  nodesAt(stagger: number): Float64Array {
    this.nodes[stagger] ??= this.build(stagger / 2);
    return this.nodes[stagger];
  }

  private build(offset: number): Float64Array {
    const { apex, step, power } = this;
    const [logApex, values]: [number, number[]] = [Math.log(apex), []];
    const top = Math.exp(apex / 2) * apex ** (-power / 2);
    const size = (top < Infinity ? top * top * apex * step : 0) / Math.PI;
    for (let k = offset, peak = 0; ; k++) {
      const u = k * step;
      const [stretch, angle] = [Math.log1p(u * u), 2 * Math.atan(u)];
      const decay = -apex * u * u - power * stretch;
      peak = Math.max(peak, decay);
      if (decay + stretch < peak - DIGITS) return Float64Array.from(values);
      const s = { re: apex * (1 - u * u), im: 2 * apex * u };
      const wave = exp({ re: decay, im: s.im - power * angle });
      const weight = scale(mul(wave, { re: 1, im: u }), k === 0 ? size / 2 : size);
      const log = { re: logApex + stretch, im: angle };
      for (const { re, im } of this.entries(s, log, weight)) values.push(re, im);
    }
  }

  /** The u of a pole, in steps. */
  private place({ log }: Singularity): Complex {
    const root = Math.min(Math.exp(log.re / 2), 1e150) / Math.sqrt(this.apex);
    const [re, im] = [root * Math.sin(log.im / 2), 1 - root * Math.cos(log.im / 2)];
    return { re: re / this.step, im: im / this.step };
  }

  staggerFor(poles: readonly Singularity[]): number {
    let [whole, half] = [Infinity, Infinity];
    for (const pole of poles) {
      const { re, im } = this.place(pole);
      const gap = Math.abs(re - Math.round(re));
      whole = Math.min(whole, gap + Math.abs(im));
      half = Math.min(half, 0.5 - gap + Math.abs(im));
    }
    return half < 0.25 && whole > half ? 0 : 1;
  }

  /** How much of a pole's residue the rule misses: all far to the right, none far to the left. */
  missed(pole: Singularity, stagger: number): Complex {
    const { re, im } = this.place(pole);
    if (im * this.step > this.depth) return lift(0);
    if (im < -7) return lift(1);
    return div(-1, expm1({ re: 2 * Math.PI * im, im: -2 * Math.PI * (re - stagger / 2) }));
  }
}

/** The sum over a whole contour, from that over its upper half. */
function mirrored(half: (z: Complex) => Complex, z: Complex): Complex {
  const upper = half(z);
  const lower = z.im === 0 ? upper : half({ re: z.re, im: -z.im });
  return { re: upper.re + lower.re, im: upper.im - lower.im };
}

/** Σ weight / (s^α − z), from nodes that hold the weight and s^α − 1. */
function sumFractions(nodes: Float64Array, z: Complex): Complex {
  const shifted = z.re - 1;
  let re = 0;
  let im = 0;
  for (let k = 0; k < nodes.length; k += 4) {
    const x = nodes[k + 2] - shifted;
    const y = nodes[k + 3] - z.im;
    const norm = 1 / (x * x + y * y);
    re += (nodes[k] * x + nodes[k + 1] * y) * norm;
    im += (nodes[k + 1] * x - nodes[k] * y) * norm;
  }
  return { re, im };
}

/** Σ (a − b z) / ((s^α − z)(s − z)), from nodes that hold a, b, s^α and s. */
function sumDifferences(nodes: Float64Array, { re: x, im: y }: Complex): Complex {
  let re = 0;
  let im = 0;
  for (let k = 0; k < nodes.length; k += 8) {
    const topRe = nodes[k] - nodes[k + 2] * x + nodes[k + 3] * y;
    const topIm = nodes[k + 1] - nodes[k + 2] * y - nodes[k + 3] * x;
    const lowRe = (nodes[k + 4] - x) * (nodes[k + 6] - x) - (nodes[k + 5] - y) * (nodes[k + 7] - y);
    const lowIm = (nodes[k + 4] - x) * (nodes[k + 7] - y) + (nodes[k + 5] - y) * (nodes[k + 6] - x);
    const norm = 1 / (lowRe * lowRe + lowIm * lowIm);
    re += (topRe * lowRe + topIm * lowIm) * norm;
    im += (topIm * lowRe - topRe * lowIm) * norm;
  }
  return { re, im };
}

export type Inversion = (z: Complex, poles: readonly Singularity[]) => Complex;

function missedResidues(
  { alpha, beta }: Parameters,
  parabola: Parabola,
  poles: readonly Singularity[],
  stagger: number,
): Complex {
  const terms = [];
  for (const pole of poles) {
    const share = parabola.missed(pole, stagger);
    if (share.re || share.im) terms.push(exponentialAt(pole, 1 - beta, scale(share, 1 / alpha)));
  }
  return sumOf(terms);
}

/** If `peeled`, by E_(α,β)(z) = (E_(α,β−α)(z) − 1/Γ(β−α)) / z, which has the first term exactly. */
function direct(parameters: Parameters, peeled: boolean): Inversion {
  const { alpha, beta } = parameters;
  const power = beta - (peeled ? 2 : 1) * alpha;
  const parabola = new Parabola(power, power + alpha, (_, log, weight) => [
    weight,
    expm1(scale(log, alpha)),
  ]);
  const first = peeled ? reciprocalGamma(parameters, wide(-1)).value : 0;
  return (z, poles) => {
    const stagger = parabola.staggerFor(poles);
    const sum = mirrored((at) => sumFractions(parabola.nodesAt(stagger), at), z);
    const residues = missedResidues(parameters, parabola, poles, stagger);
    return add(peeled ? div(sub(sum, first), z) : sum, residues);
  };
}

/**
 * Near α = 1 and a whole β = n ≤ 1 the function is far smaller than its integrand, so integrate
 * only its difference from E_(1,n)(z) = z^(1−n) e^z.
 */
function besideExponential(parameters: Parameters, whole: number): Inversion {
  const { alpha, beta } = parameters;
  const parabola = new Parabola(whole - 1, 1, (s, log, weight) => {
    const raised = exp(scale(log, alpha));
    const constant = mul(raised, expm1(scale(log, whole - beta)));
    const slope = expm1(scale(log, alpha - 1 + (whole - beta)));
    return [mul(weight, constant), mul(weight, slope), raised, s];
  });
  return (z, poles) => {
    const [plain] = singularitiesOf(z, 1);
    const stagger = parabola.staggerFor([plain, ...poles]);
    const sum = mirrored((at) => sumDifferences(parabola.nodesAt(stagger), at), z);
    const caught = exponentialAt(plain, 1 - whole, sub(1, parabola.missed(plain, stagger)));
    return add(add(sum, sumOf([caught])), missedResidues(parameters, parabola, poles, stagger));
  };
}

/** Whether the function is close to z^(1−β) e^z, and so very small on the left. */
export function isNearExponential({ alpha, beta }: Parameters): boolean {
  return beta < 1.5 && Math.abs(alpha - 1) + Math.abs(beta - Math.round(beta)) < 0.2;
}

/** The function of two parameters, from its Laplace transform. */
export function parabolaInversion(parameters: Parameters): Inversion {
  const { alpha, beta } = parameters;
  const nearExponential = isNearExponential(parameters);
  let near: Inversion | undefined;
  let far: Inversion | undefined;
  let left: Inversion | undefined;
  return (z, poles) => {
    if (nearExponential && z.re < -2) {
      left ??= besideExponential(parameters, Math.round(beta));
      return left(z, poles);
    }
    if (beta - alpha < 0.25 && abs(z) > (4 + Math.abs(beta)) ** alpha) {
      far ??= direct(parameters, true);
      return far(z, poles);
    }
    near ??= direct(parameters, false);
    return near(z, poles);
  };
}
