// The problem of Oulmelk, Srati and Afraites (2023): ∂^½ u − u″ = G + f(x), with u read at t = 1.
import { caputoLaw, interval } from "@frac/fd-fem-bem";
import {
  type DifferentiableModel,
  evolutionModel,
  gridBasis,
  type UnknownFunction,
} from "@frac/inverse";
import gamma from "@stdlib/math-base-special-gamma";

export const CITATION =
  'Oulmelk, Srati and Afraites, "Comparing Numerical Methods for Inverse Source Problem in Time-Fractional Diffusion Equation" (2023)';

const { PI, sin } = Math;

/** The paper's four examples. The first gives u = (1 + t²) sin πx. */
export const SOURCES: readonly ((x: number) => number)[] = [
  (x) => PI ** 2 * sin(PI * x),
  (x) => 1 + x * x,
  (x) => Math.min(x, 1 - x),
  (x) => Number(x > 1 / 3 && x <= 2 / 3),
];

export interface FinalProfile {
  /** The inner nodes, which carry both the source and the readings. */
  readonly nodes: Float64Array;
  readonly unknowns: UnknownFunction[];
  readonly model: DifferentiableModel;
  /** The model is free + K f. These are the rows of K, which is symmetric. */
  readonly matrix: Float64Array[];
  /** Readings less the free run: the data for K. */
  forced(readings: ArrayLike<number>): Float64Array;
}

/** By the L1 scheme, with as many steps as cells, so that the nodes are also the times. */
export function finalProfile(cells = 50): FinalProfile {
  const space = interval({ x: [0, 1], cells, left: { value: 0 }, right: { value: 0 } });
  const [x] = space.coordinates;
  const nodes = x.slice(1, -1);
  const wave = x.map((at) => sin(PI * at));
  const signal = x.map((t) => (2 * t ** 1.5) / gamma(2.5) + (PI * t) ** 2);
  const unknowns = [{ name: "f", basis: gridBasis(nodes) }];
  const model = evolutionModel(unknowns, (trial) => ({
    space,
    law: caputoLaw(0.5, { scheme: "l1" }),
    initial: wave,
    end: 1,
    steps: cells,
    controls: [
      { target: "source", profile: wave, signal },
      { target: "source", profile: trial.sample("f", x) },
    ],
    observations: [{ points: Array.from(nodes, (at) => [at]) }],
  }));
  const zero = new Float64Array(nodes.length);
  const { prediction: free, adjoint } = model.linearize(zero);
  // Thousands of iterations follow, so a run for each row now is cheaper than two in each.
  const matrix = Array.from(nodes, (_, i) => Float64Array.from(adjoint(zero.with(i, 1))));
  const forced = (readings: ArrayLike<number>): Float64Array =>
    Float64Array.from(readings, (value, i) => value - free[i]);
  return { nodes, unknowns, model, matrix, forced };
}
