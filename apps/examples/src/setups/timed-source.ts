// u_t = (k u′)′ + F(x) H(t) on (0, 1) up to t = 1, sealed at x = 0 and with u = 0 at x = 1, as in
// the examples of Hasanov and Pektaş (2013). The inverse problem finds H from u(0, t).
import { implicitEuler, interval, type LineField, type Space } from "@frac/fd-fem-bem";
import {
  type DifferentiableModel,
  evolutionModel,
  gridBasis,
  type UnknownFunction,
} from "@frac/inverse";

const { PI, sin, exp, atan } = Math;
type Curve = (at: number) => number;

export interface TimedSource {
  readonly k: Curve;
  readonly F: Curve;
  readonly H: Curve;
}

export const graded: Curve = (x) => 1 + x * x;
export const layered: Curve = (x) => (x < 0.8 ? 0.8 : 1);

const usual = { k: graded, F: (x: number): number => 5 * exp(-3 * x) };
const peak = (t: number, centre: number): number => atan(1 - ((t - centre) / 0.05) ** 2 / 2);
const stairs: Curve = (t) => (t < 0.5 ? (t < 0.25 ? 2 : 4) : 2 + 2 * sin(5.5 * PI * t));

/** By the paper's numbers. */
export const TIMED_SOURCES: Readonly<Record<string, TimedSource>> = {
  "5.1": { k: graded, F: (x) => exp(-x), H: (t) => (5 / PI) * exp(-50 * (t - 0.5) ** 2) },
  "6.1": { ...usual, H: (t) => 3.1 + peak(t, 0.35) + peak(t, 0.7) },
  "6.2": { ...usual, H: (t) => 5 * t * sin(7 * PI * t) },
  "6.3": { ...usual, H: (t) => t * sin(10 * PI * t) - 5 * t * t * sin(15 * PI * t) },
  "6.4": { ...usual, H: stairs },
  "6.5": { ...usual, k: layered, H: stairs },
};

/** The paper takes k at the middle of each cell, and not its mean. */
export function sealedRod(k: Curve, cells: number): Space<LineField> {
  const diffusivity: Curve = (x) => k((Math.min(Math.floor(x * cells), cells - 1) + 0.5) / cells);
  return interval({ x: [0, 1], cells, diffusivity, left: { flux: 0 }, right: { value: 0 } });
}

/** The end of each step. */
export function stepTimes(steps: number): Float64Array {
  return new Float64Array(steps).map((_, n) => (n + 1) / steps);
}

/** From H to u(0, ·), both after each step, by implicit Euler. */
export function sensorModel(
  { k, F }: Omit<TimedSource, "H">,
  { cells = 150, steps = 50, initial = (_: number): number => 0 } = {},
): { model: DifferentiableModel; unknowns: UnknownFunction[] } {
  const [space, times] = [sealedRod(k, cells), stepTimes(steps)];
  const [nodes] = space.coordinates;
  const unknowns = [{ name: "H", basis: gridBasis(times) }];
  const model = evolutionModel(unknowns, (trial) => ({
    ...{ space, law: implicitEuler(), initial: nodes.map(initial), end: 1, steps },
    controls: [
      { target: "source", profile: nodes.map(F), signal: trial.sample("H", [0, ...times]) },
    ],
    observations: [{ points: [[0]], times }],
  }));
  return { model, unknowns };
}
