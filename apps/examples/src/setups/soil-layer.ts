// The layer of Bohaienko and Gladky (2021), and the search for its orders (α, β): space, then time.
import { consolidateMany, type Soil } from "@frac/fd-fem-bem";
import { distance } from "@frac/linalg";
import {
  type LeastSquaresResult,
  leastSquares,
  minimize,
  type ParticleSwarmOptions,
  particleSwarm,
  Random,
} from "@frac/optim";
import type { Figure } from "../example.ts";

export const CITATION =
  'Bohaienko and Gladky, "Parameters identification for fractional-fractal model of filtration-consolidation using GPU" (2021)';

const SALT = { porosity: 0.38, diffusivity: 0.02, inletConcentration: 200 };
const WATER = { consolidation: 0.34, initialHead: 10 };
const COUPLING = { filtration: 0.01, osmosis: 2.8e-5, osmoticConsolidation: 0.00095 };
export const SOIL: Soil = {
  spaceOrder: 0.8,
  timeOrder: 0.6,
  length: 25,
  ...SALT,
  ...WATER,
  ...COUPLING,
};

export const TRUTH = [0.8, 0.6];
export const NAMES = ["α", "β"];
export const PAPER_SWARM = { inertia: 0.5, cognitive: 0.5, social: 0.5 };
const BOUNDS = [
  [0.5, 1],
  [0.5, 1],
] as const;

/** Which of the inner nodes, 1 to 100, are read, and when. */
interface Design {
  readonly nodes: readonly number[];
  readonly times: readonly number[];
}

export interface Experiment extends Design {
  readonly data: Float64Array;
}

export const ODD_NODES: Design = {
  nodes: Array.from({ length: 50 }, (_, k) => 2 * k + 1),
  times: [1],
};

/** For each (α, β), H and C at each node and time, by the paper's scheme with steps of 0.01. */
function readAll({ nodes, times }: Design, points: readonly ArrayLike<number>[]): Float64Array[] {
  const end = Math.max(...times);
  const sensors = nodes.map((node) => ({ point: [(SOIL.length * node) / 101], times }));
  const soils = points.map((point) => ({ ...SOIL, spaceOrder: point[0], timeOrder: point[1] }));
  const steps = Math.round(100 * end);
  const results = consolidateMany(soils, {
    scheme: "crank-nicolson",
    end,
    steps,
    cells: 101,
    sensors,
  });
  return results.map(({ readings }) => {
    const values = new Float64Array(2 * nodes.length * times.length);
    for (const [s, { head, concentration }] of readings.entries()) {
      values.set(head, 2 * s * times.length);
      values.set(concentration, (2 * s + 1) * times.length);
    }
    return values;
  });
}

export function cleanExperiment(design: Design, truth = TRUTH): Experiment {
  return { ...design, data: readAll(design, [truth])[0] };
}

/** In the paper's letters: T, P and R. */
export interface Setting {
  readonly truth: number[];
  readonly time: number;
  /** Of the nodes, the share that is read. */
  readonly share: number;
  /** The noise is even over this range, around 0. */
  readonly range: number;
}

export const STANDARD: Setting = { truth: TRUTH, time: 1, share: 0.5, range: 2 };

export function noisyExperiment({ truth, time, share, range }: Setting, seed: number): Experiment {
  const random = new Random(seed);
  const left = Array.from({ length: 100 }, (_, k) => k + 1);
  const pick = (): number => left.splice(Math.floor(random.uniform() * left.length), 1)[0];
  const design = { nodes: Array.from({ length: Math.round(100 * share) }, pick), times: [time] };
  const { data } = cleanExperiment(design, truth);
  return { ...design, data: data.map((value) => value + range * (random.uniform() - 0.5)) };
}

export function misfits(experiment: Experiment, points: readonly ArrayLike<number>[]): number[] {
  return readAll(experiment, points).map((values) => distance(values, experiment.data) ** 2);
}

/** Ten particles for 30 iterations, each generation in one batch. */
export function bySwarm(experiment: Experiment, options: ParticleSwarmOptions): Float64Array {
  const batch = (points: readonly Float64Array[]): number[] => misfits(experiment, points);
  const method = particleSwarm({ particles: 10, ...options });
  return minimize({ batch }, { bounds: BOUNDS, method, maxIterations: 30 }).x;
}

export function byLeastSquares(
  experiment: Experiment,
  options: { start?: number[]; tolerance?: number; variance?: number } = {},
): LeastSquaresResult {
  const residuals = (point: Float64Array): Float64Array =>
    readAll(experiment, [point])[0].map((value, i) => value - experiment.data[i]);
  return leastSquares(residuals, { start: [0.75, 0.75], bounds: BOUNDS, ...options });
}

/** What the same data would give if the model were linear about the truth. */
export function byLinearizing(experiment: Experiment, [alpha, beta]: number[]): LeastSquaresResult {
  const shift = 1e-6;
  const [at, ...moved] = readAll(experiment, [
    [alpha, beta],
    [alpha + shift, beta],
    [alpha, beta + shift],
  ]);
  const columns = moved.map((values) => values.map((value, i) => (value - at[i]) / shift));
  const residuals = ([a, b]: Float64Array): Float64Array =>
    at.map(
      (value, i) =>
        value + columns[0][i] * (a - alpha) + columns[1][i] * (b - beta) - experiment.data[i],
    );
  return leastSquares(residuals, { start: [alpha, beta], bounds: BOUNDS, jacobian: () => columns });
}

/** A figure for α and one for β. */
export function both(
  label: string,
  ours: ArrayLike<number>,
  expected: Figure["expected"][],
): Figure[] {
  return NAMES.map((name, k) => ({
    label: `${label} ${name}`,
    ours: ours[k],
    expected: expected[k],
  }));
}
