// The model of Cao and Lesnic (2021): u_t = Δu − q u + f h + g on the unit interval or square, with
// u given on the boundary and seen at t = 0.2 and 1.

import type { Space } from "@frac/fd-fem-bem";
import { adiLaw, type Control, crankNicolson, interval, rectangle } from "@frac/fd-fem-bem";
import {
  type BlockDescent,
  type BlockDescentOptions,
  blockDescent,
  type DifferentiableModel,
  evolutionModel,
  gridBasis,
  type Readings,
  type UnknownFunction,
} from "@frac/inverse";
import { distance } from "@frac/linalg";

const { exp, sin, PI } = Math;
type Shape = (x: number, y: number) => number;
type Term = readonly [shape: Shape, signal: (t: number) => number];

interface Case {
  readonly dimension: 1 | 2;
  readonly q: Shape;
  readonly f: Shape;
  readonly h: Term;
  /** The exact solution, and u_t − Δu, as sums of terms. */
  readonly u: readonly Term[];
  readonly heat: readonly Term[];
  readonly guesses: readonly [q: number, f: number];
}

const one = (): number => 1;
const fading = (t: number): number => exp(-t);
const isCentral = (x: number): boolean => x >= 0.25 && x <= 0.75;

const CASES: Record<number, Case> = {
  1: {
    dimension: 1,
    q: (x) => 2 + sin(PI * x) + sin(2 * PI * x),
    f: (x) => 0.5 - 4 * x * (1 - x),
    h: [(x) => 1 + x, (t) => t ** 3],
    u: [[(x) => 1 + x * x, fading]],
    heat: [[(x) => -3 - x * x, fading]],
    guesses: [2, 0.5],
  },
  2: {
    dimension: 1,
    q: (x) => (isCentral(x) ? 2 : 1),
    f: (x) => (4 * x - 1) * sin(PI * x),
    h: [(x) => 1 + sin(PI * x), fading],
    u: [
      [one, one],
      [(x) => x * x, (t) => t],
    ],
    heat: [
      [(x) => x * x, one],
      [one, (t) => -2 * t],
    ],
    guesses: [1, 0],
  },
  3: {
    dimension: 2,
    q: (x, y) => 1 + sin(PI * x) * sin(PI * y),
    f: (x, y) => (isCentral(x) && isCentral(y) ? 1 : -1),
    h: [(x, y) => 1 + x + y, (t) => t * t],
    u: [
      [one, one],
      [(x, y) => x * x + y * y, fading],
    ],
    heat: [[(x, y) => -4 - x * x - y * y, fading]],
    guesses: [1, -1],
  },
};

/** What Simpson's rule, in steps of 0.01, makes of the paper's two narrow Gaussians in time. */
export const SCALED = [2, 1].map((share) => (share * 10) / (3 * Math.sqrt(PI)));
const TIMES = [0.2, 1];

export interface Reactor {
  readonly model: DifferentiableModel;
  readonly unknowns: UnknownFunction[];
  readonly nodes: Float64Array;
  /** q and f at the nodes. */
  readonly truth: Float64Array[];
  /** The exact snapshots, with sigmas that make the misfit an integral of the scaled ones. */
  readonly clean: Readings[];
  /** The L² errors of q and f. */
  errors(blocks: readonly Float64Array[]): number[];
  /** The paper's method, on clean data. */
  descend(options?: Partial<BlockDescentOptions>): BlockDescent;
  /** Noise at the inner nodes, as a share of the largest scaled reading, with its norm and sigma. */
  noisy(share: number, draw: () => number): { data: Readings[]; noise: number; sigma: number };
  readonly start: Float64Array[];
}

/** One of the three examples: by Crank-Nicolson on a line, and by alternating directions on a square. */
export function reactor(example: number, scales = SCALED, cells = 100, steps = 100): Reactor {
  const { dimension, q, f, h, u, heat, guesses } = CASES[example];
  const zero = { value: 0 };
  const line = { x: [0, 1], cells, left: zero, right: zero } as const;
  const space: Space<number> =
    dimension === 1 ? interval(line) : rectangle({ ...line, y: [0, 1], bottom: zero, top: zero });
  const nodes = Float64Array.from({ length: cells + 1 }, (_, i) => i / cells);
  const atNodes = (shape: Shape): Float64Array =>
    new Float64Array(space.size).map((_, i) =>
      shape(nodes[i % (cells + 1)], nodes[Math.floor(i / (cells + 1))]),
    );
  const inside = atNodes((...at) => Number(at.slice(0, dimension).every((x) => x > 0 && x < 1)));
  const stateAt = (t: number): Float64Array =>
    atNodes((x, y) => u.reduce((sum, [shape, signal]) => sum + shape(x, y) * signal(t), 0));
  const control = (target: Control["target"], [shape, signal]: Term, by: Shape = one): Control => ({
    target,
    profile: atNodes((x, y) => shape(x, y) * by(x, y)),
    signal: Float64Array.from({ length: steps + 1 }, (_, step) => signal(step / steps)),
  });
  const known: Control[] = [
    { target: "initial", profile: stateAt(0) },
    // g = u_t − Δu + q u − f h.
    ...heat.map((term) => control("source", term)),
    ...u.map((term) => control("source", term, q)),
    control("source", h, (x, y) => -f(x, y)),
    ...u
      .map((term) => control("boundary", term))
      .map((side) => ({
        ...side,
        profile: side.profile.map((value, i) => value * (1 - inside[i])),
      })),
  ];
  const basis = gridBasis(...Array(dimension).fill(nodes));
  const unknowns = ["q", "f"].map((name, k) => ({ name, basis, guess: guesses[k] }));
  const { profile: factor, signal } = control("source", h);
  // A basis runs fastest along its last axis, and a rectangle along x.
  const places = space.coordinates.toReversed();
  const model = evolutionModel(unknowns, (trial) => ({
    ...{ space, law: dimension === 1 ? crankNicolson() : adiLaw(), end: 1, steps },
    controls: [
      ...known,
      { target: "reaction", profile: trial.sample("q", ...places) },
      { target: "source", profile: trial.sample("f", ...places), signal, factor: () => factor },
    ],
    observations: [{ points: "nodes", times: TIMES }],
  }));

  const root = cells ** (-dimension / 2);
  const clean = TIMES.map((t, k) => ({ values: stateAt(t), sigma: 1 / (root * scales[k]) }));
  const largest = Math.max(...clean.map(({ values }, k) => scales[k] * Math.max(...values)));
  const [truth, start] = [[q, f].map(atNodes), guesses.map((guess) => atNodes(() => guess))];
  return {
    ...{ model, unknowns, nodes, truth, clean, start },
    errors: (blocks) => blocks.map((block, k) => root * distance(block, truth[k])),
    descend: (options) => blockDescent(model, clean, { start, ...options }),
    noisy(share, draw): ReturnType<Reactor["noisy"]> {
      const data = clean.map(({ values, sigma }, k) => ({
        sigma,
        values: values.map((u, i) => (inside[i] ? u + (share * largest * draw()) / scales[k] : u)),
      }));
      const norms = data.map(({ values, sigma }, k) => distance(values, clean[k].values) / sigma);
      return { data, noise: Math.hypot(...norms), sigma: share * largest };
    },
  };
}
