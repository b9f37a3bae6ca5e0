import {
  caputoLaw,
  crankNicolson,
  implicitEuler,
  interval,
  radial,
  retardedLaw,
  sunWuLaw,
  thetaLaw,
} from "@frac/fd-fem-bem";

export function sensorsAt(places, end, count = 12) {
  const times = Array.from({ length: count + 1 }, (_, k) => end * (k / count) ** 1.5);
  return places.map((x) => ({ point: [x], times }));
}

/** Each takes the number of nodes. */
export const laws = {
  "order 1": () => caputoLaw(1),
  "order 0.4": () => caputoLaw(0.4),
  "order 0.7, bdf1": () => caputoLaw(0.7, { scheme: "bdf1" }),
  "order 0.7, l1": () => caputoLaw(0.7, { scheme: "l1" }),
  "order 1.5": () => caputoLaw(1.5),
  "order 1.3, l1": () => caputoLaw(1.3, { scheme: "l1" }),
  "order 2": () => caputoLaw(2),
  "several terms": (size) =>
    caputoLaw([
      { order: 1 },
      { order: 0.3, weight: 0.5 },
      { order: 1.2, weight: 0 },
      { order: 1.7, weight: new Float64Array(size).map((_, i) => i / size / 10) },
      { order: 0.6, weight: new Float64Array(size).map((_, i) => Number(2 * i < size)) },
    ]),
  retarded: () => retardedLaw([{ order: 0.6 }]),
  "retarded, with two terms": () =>
    retardedLaw([{ order: 0.4, weight: 0.5 }, { order: 1 }], { terms: 1.4, scheme: "l1" }),
  "Crank-Nicolson": crankNicolson,
  "θ = 0.7": () => thetaLaw(0.7),
  "implicit Euler": implicitEuler,
  "Sun-Wu": () => sunWuLaw(1.5),
};

const pulse = { value: (t) => Number(t < 0.23), breaks: [0.23] };

/** Each takes the number of cells, and lies within [0.1, 1]. */
export const problems = {
  "a rough start between values": (cells) => ({
    space: interval({ x: [0, 1], cells, left: { value: 2 }, right: { value: (t) => t } }),
    initial: { value: (x) => Number(x > 0.4), breaks: [0.4] },
  }),
  "a pulse in a flow": (cells) => ({
    space: interval({
      x: [0, 1],
      cells,
      diffusivity: (x) => 0.02 + 0.02 * x,
      velocity: 1,
      reaction: 0.3,
      left: { inflow: pulse },
      right: { flux: 0 },
    }),
    source: [(x) => x / 5, { profile: (x) => 1 - x, signal: (t) => Math.sin(5 * t) }],
  }),
  "everything changing": (cells) => ({
    space: interval({
      x: [0, 1],
      cells,
      diffusivity: { at: (t) => (x) => 0.1 + t * x },
      velocity: { at: (t) => Math.cos(3 * t) },
      reaction: { at: (t) => t - 0.5 },
      left: { exchange: (t) => 1 + t, ambient: 5 },
      right: { flux: (t) => -t },
    }),
    initial: (x) => 3 + x,
    source: [{ at: (t) => (x) => Math.sin(4 * x * t) }, 1],
  }),
  "a well": (cells) => ({
    space: radial({ x: [0.01, 1], cells, dimension: 1.8, left: { flux: 9 }, right: { value: -1 } }),
    initial: -1,
  }),
};

export function memberOf(problem, lawOf, cells, steps) {
  const law = lawOf(cells + 1);
  const initialRate = law.takesRate ? (x) => x * (1 - x) : undefined;
  const sensors = sensorsAt([0.1, 0.37, 0.8, 1], 1);
  return { ...problem(cells), law, initialRate, end: 1, steps, sensors };
}

/** A tracer in a stream, in metres and seconds, with storage beside the flow. */
export function streamOf(order, cells = 600, steps = 2228) {
  const left = { inflow: { value: (t) => Number(t < 600), breaks: [600] } };
  const transport = { diffusivity: 0.4, velocity: 0.05 };
  return {
    space: interval({ x: [0, 300], cells, ...transport, left, right: { flux: 0 } }),
    law: caputoLaw([{ order: 1 }, { order, weight: 0.02 }]),
    end: 11_140,
    steps,
    sensors: sensorsAt([200], 11_140, 200),
  };
}
