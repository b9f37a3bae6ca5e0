// ∂^α u − ∇·(a ∇u) + p(t) q u = f up to t = 1, as in the examples of Wei and Liao (2021).
import {
  type ElementField,
  type EvolveOptions,
  evolve,
  type LinearElementOptions,
  linearElements,
  rectangleMesh,
  segmentMesh,
  type TimeLaw,
} from "@frac/fd-fem-bem";
import { mittagLeffler } from "@frac/fractional-ops";

const { PI, sin, cos, exp } = Math;
type Profile = (x: number, y: number) => number;
type Signal = (t: number) => number;

export interface WaveProblem {
  readonly elements: Omit<LinearElementOptions, "reaction">;
  readonly data: Pick<EvolveOptions<ElementField>, "initial" | "initialRate" | "source">;
  /** The true coefficient. */
  readonly p: Signal;
  /** q = q[0] + t q[1]. */
  readonly q: readonly [Profile, Profile];
  /** The sensor, on the boundary, and u there if it is known. */
  readonly point: readonly number[];
  readonly exact?: Signal;
}

/** u at the sensor at t = 0 and after each step, for the true coefficient or another. */
export function record(
  problem: WaveProblem,
  law: TimeLaw,
  steps: number,
  p: Signal = problem.p,
): Float64Array {
  const { elements, data, q, point } = problem;
  const at = (t: number): Profile => {
    const strength = p(t);
    return (x, y) => strength * (q[0](x, y) + t * q[1](x, y));
  };
  const space = linearElements({ ...elements, reaction: { at } });
  const times = Array.from({ length: steps + 1 }, (_, n) => n / steps);
  return evolve(space, { ...data, law, end: 1, steps, sensors: [{ point, times }] }).readings[0];
}

function insulated(cells: number, diffusivity: ElementField): WaveProblem["elements"] {
  return { mesh: segmentMesh({ x: [0, 1], cells }), diffusivity, boundary: { flux: 0 } };
}

/** Constant coefficients and no source, so that u is a sum of Mittag-Leffler functions. */
export function twoModes(alpha: number, cells: number): WaveProblem {
  const mode = (rate: number, t: number, beta: number): number =>
    mittagLeffler(-rate * t ** alpha, { alpha, beta });
  return {
    elements: insulated(cells, 1),
    data: { initial: (x) => 1 + cos(PI * x), initialRate: (x) => cos(PI * x) },
    p: () => 2,
    q: [() => 1, () => 0],
    point: [0],
    exact: (t) => mode(2, t, 1) + mode(2 + PI * PI, t, 1) + t * mode(2 + PI * PI, t, 2),
  };
}

/** The data for u = (t + 1)² shape + 1, where `diffused` is −∇·(a ∇shape). */
function manufactured(
  alpha: number,
  { shape, diffused, waves }: { shape: Profile; diffused: Profile; waves: number },
  q: WaveProblem["q"],
  point: readonly number[],
): Omit<WaveProblem, "elements"> {
  const p: Signal = (t) =>
    exp(1 + alpha + t - t * t) * sin(waves * PI * t) + (t * (1 - t)) ** 2 + cos(PI * t);
  // E(0) is 1/Γ(β).
  const inertia = 2 * mittagLeffler(0, { alpha, beta: 3 - alpha });
  const source = [
    { profile: shape, signal: (t: number) => inertia * t ** (2 - alpha) },
    { profile: diffused, signal: (t: number) => (t + 1) ** 2 },
    ...q.flatMap((part, power) => [
      { profile: part, signal: (t: number) => p(t) * t ** power },
      {
        profile: (x: number, y: number) => part(x, y) * shape(x, y),
        signal: (t: number) => p(t) * t ** power * (t + 1) ** 2,
      },
    ]),
  ];
  const initial: Profile = (x, y) => shape(x, y) + 1;
  const initialRate: Profile = (x, y) => 2 * shape(x, y);
  const exact: Signal = (t) => (t + 1) ** 2 * shape(point[0], point[1]) + 1;
  return { data: { initial, initialRate, source }, p, q, point, exact };
}

/** Example 6.1. */
export function smoothRod(alpha: number, cells: number): WaveProblem {
  const k = 2 * PI;
  const a: Profile = (x) => 1 + x * x + sin(k * x);
  const shape: Profile = (x) => cos(k * x);
  const diffused: Profile = (x) =>
    k * (2 * x + k * cos(k * x)) * sin(k * x) + k * k * a(x, 0) * cos(k * x);
  const q: WaveProblem["q"] = [(x) => 2 + exp(x) * (x * (1 - x)) ** 2, (x) => cos(PI * x)];
  const known = manufactured(alpha, { shape, diffused, waves: 2 }, q, [0]);
  return { ...known, elements: insulated(cells, a) };
}

/** Example 6.2, whose solution starts like t^α and has no closed form. */
export function roughRod(alpha: number, cells: number): WaveProblem {
  return {
    elements: insulated(cells, (x) => exp(x) + sin(2 * PI * x) + x * x),
    data: {
      initial: (x) => cos(2 * PI * x) + (x * (1 - x)) ** 2 + 1,
      initialRate: (x) => exp(-2 * x) * cos(PI * x) + x * (1 - x) * cos(2 * PI * x),
      source: [
        (x) => 1 + cos(2 * PI * x),
        { profile: 1, signal: (t) => t * t },
        { profile: (x) => cos(PI * x), signal: (t) => t ** (1 + alpha) },
      ],
    },
    p: (t) => exp(alpha + t) * cos(2 * PI * t) + 1 + (1 - t) ** 2 * exp(-t),
    q: [(x) => 1 + (x * (1 - x)) ** 2, (x) => cos(PI * x)],
    point: [0],
  };
}

/** Example 6.3, on the square (−0.65, 0.65)² in place of the paper's star. */
export function anisotropicPlate(alpha: number, cells: number): WaveProblem {
  const side = 0.65;
  const [xx, xy, yy]: Profile[] = [(x) => 3 + x * x, (x, y) => 1 + x + y, (_, y) => 3 + y * y];
  const shape: Profile = (x, y) => cos(PI * (x - y));
  const slope: Profile = (x, y) => PI * sin(PI * (x - y));
  const diffused: Profile = (x, y) =>
    PI * PI * (4 + x * x + y * y - 2 * x - 2 * y) * shape(x, y) + 2 * (x - y) * slope(x, y);
  const conormal: Profile = (x, y) =>
    Math.abs(x) > Math.abs(y)
      ? Math.sign(x) * (xy(x, y) - xx(x, y))
      : Math.sign(y) * (yy(x, y) - xy(x, y));
  const profile: Profile = (x, y) => slope(x, y) * conormal(x, y);
  const checks: Profile = (x, y) => cos(PI * x) * cos(PI * y);
  const base: Profile = (x, y) => 2 + exp(x) * ((x + y) * (1 - x - y)) ** 2 + checks(x, y);
  return {
    ...manufactured(alpha, { shape, diffused, waves: 3 }, [base, checks], [side, 0]),
    elements: {
      mesh: rectangleMesh({ x: [-side, side], y: [-side, side], cells }),
      diffusivity: { xx, xy, yy },
      boundary: { flux: { profile, signal: (t) => (t + 1) ** 2 } },
    },
  };
}
