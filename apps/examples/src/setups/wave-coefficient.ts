// From p, after each step, to the sensor's record in the problems of Wei and Liao (2021), and the
// paper's iteration for the way back.
import { linearElements, sunWuLaw } from "@frac/fd-fem-bem";
import {
  type DifferentiableModel,
  evolutionModel,
  gridBasis,
  type UnknownFunction,
} from "@frac/inverse";
import { addScaled, Cholesky } from "@frac/linalg";
import { type Figure, within } from "../example.ts";
import { record, type WaveProblem } from "./diffusion-wave.ts";
import { repeatableNoise } from "./repeatable-noise.ts";

interface ForwardModel {
  predict(p: Float64Array): ArrayLike<number>;
  linearize(p: Float64Array): {
    tangent(change: Float64Array): ArrayLike<number>;
    tangents?(changes: Float64Array[]): ArrayLike<number>[];
  };
}

export function evenTimes(steps: number): Float64Array {
  return new Float64Array(steps + 1).map((_, n) => n / steps);
}

/** The problem with a lumped mass, where a reaction that changes needs no new assembly. */
export function lumpedModel(
  { elements, data, q, point }: WaveProblem,
  order: number,
  times: Float64Array,
  unknown: UnknownFunction = { name: "p", basis: gridBasis(times) },
): DifferentiableModel {
  const space = linearElements({ ...elements, mass: "lumped" });
  const [level, growth] = q.map((part) => space.project(part));
  const factors = Array.from(times, (t) => level.map((value, i) => value + t * growth[i]));
  const known = { profile: space.project(1), factor: (step: number) => factors[step] };
  return evolutionModel([unknown], (trial) => ({
    ...{ ...data, space, law: sunWuLaw(order), end: 1, steps: times.length - 1 },
    controls: [{ target: "reaction", ...known, signal: trial.sample(unknown.name, times) }],
    observations: [{ points: [point], times }],
  }));
}

/** The paper's own scheme, with the derivatives of the lumped one, which differ from its by O(h²). */
export function waveModel(problem: WaveProblem, order: number, steps: number): DifferentiableModel {
  return {
    predict: (p) => record(problem, sunWuLaw(order), steps, (t) => p[Math.round(t * steps)]),
    linearize: lumpedModel(problem, order, evenTimes(steps)).linearize,
  };
}

/** The same with the derivatives of the paper's own scheme, by differences, which is slow. */
export function differenced({ predict }: DifferentiableModel): ForwardModel {
  const linearize = (p: Float64Array): ReturnType<ForwardModel["linearize"]> => {
    const base = predict(p);
    const moved = (e: Float64Array): ArrayLike<number> =>
      predict(p.map((value, n) => value + 1e-6 * e[n]));
    return { tangent: (e) => Float64Array.from(moved(e), (u, n) => (u - base[n]) / 1e-6) };
  };
  return { predict, linearize };
}

export function withNoise(g: Float64Array, level: number): Float64Array {
  return g.map((u, n) => u * (1 + level * repeatableNoise(n + 1)));
}

/** ∫ (a b + slopes · a′ b′) dt over (0, 1), for curves that are linear between even times. */
function product(a: ArrayLike<number>, b: ArrayLike<number>, slopes: number = 0): number {
  const steps = a.length - 1;
  let sum = 0;
  for (let n = 0; n < steps; n++) {
    const means = ((a[n] + a[n + 1]) * (b[n] + b[n + 1])) / 4;
    const rises = (a[n + 1] - a[n]) * (b[n + 1] - b[n]);
    sum += (means + rises / 12) / steps + slopes * steps * rises;
  }
  return sum;
}

/** ‖a − b‖ in L²(0, 1), or ‖a‖. */
export function gap(a: Float64Array, b?: ArrayLike<number>): number {
  const difference = a.map((value, n) => value - (b?.[n] ?? 0));
  return Math.sqrt(product(difference, difference));
}

/**
 * From p = 0, each step e minimises ‖F(p) + F′(p) e − g‖² + μ ‖e‖²_H¹, with μ halved first. It ends
 * when the residual is down to 1.01 times the noise, or after the most steps.
 */
export function levenbergMarquardt(
  model: ForwardModel,
  g: Float64Array,
  { damping, noise, most = 30 }: { damping: number; noise: number; most?: number },
): { p: Float64Array; steps: number; residuals: number[] } {
  const rows = g.length;
  const hats = Array.from(g, (_, i) => new Float64Array(rows).fill(1, i, i + 1));
  const p = new Float64Array(rows);
  const residuals: number[] = [];
  for (let steps = 0; ; steps++) {
    const residual = Float64Array.from(model.predict(p), (u, n) => g[n] - u);
    residuals.push(gap(residual));
    if (residuals[steps] <= 1.01 * noise || steps === most) return { p, steps, residuals };
    const linear = model.linearize(p);
    const columns = linear.tangents?.(hats) ?? hats.map(linear.tangent);
    const weight = damping / 2 ** (steps + 1);
    const values = columns.flatMap((a, i) =>
      columns.map((b, j) => product(a, b) + weight * product(hats[i], hats[j], 1)),
    );
    const pulls = columns.map((column) => product(column, residual));
    addScaled(p, 1, new Cholesky({ rows, values: Float64Array.from(values) }).solve(pulls));
  }
}

interface Trial {
  readonly problem: WaveProblem;
  readonly order: number;
  /** The clean record. Its length sets the steps. */
  readonly g: Float64Array;
  readonly level: number;
  /** μ₀. Default: the paper's for a rod. */
  readonly damping?: number;
  /** Whether the lumped mass's Jacobian is too rough. */
  readonly isDelicate?: boolean;
}

/** The paper's iteration beside an independent program's error and steps, and any of the paper's. */
export function inversion(
  name: string,
  { problem, order, g, level, damping = 1e-3, isDelicate }: Trial,
  [error, count, paperError, paperCount]: readonly number[],
): Figure[] {
  const [data, truth] = [withNoise(g, level), evenTimes(g.length - 1).map(problem.p)];
  const quick = waveModel(problem, order, g.length - 1);
  const model = isDelicate ? differenced(quick) : quick;
  const { p, steps } = levenbergMarquardt(model, data, { damping, noise: gap(data, g) });
  const label = `${name}, α = ${order}, ${100 * level}% noise: relative error`;
  return [
    { label, ours: gap(p, truth) / gap(truth), paper: paperError, expected: within(error, 0.02) },
    { label: "  steps", ours: steps, paper: paperCount, expected: [count, 0] },
  ];
}
