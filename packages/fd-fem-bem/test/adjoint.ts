import { expect } from "vitest";
import * as fem from "../src/index.ts";

/** Every time law that runs on any space, given the space's size. */
export const laws = {
  steady: () => fem.steadyLaw(),
  classical: () => fem.caputoLaw(1),
  "order 0.6": () => fem.caputoLaw(0.6),
  "order 0.6 by L1": () => fem.caputoLaw(0.6, { scheme: "l1" }),
  "orders 1.5 and 0.3": () => fem.caputoLaw([{ order: 1.5 }, { order: 0.3 }]),
  "weights at the nodes": (size) =>
    fem.caputoLaw([{ order: 1 }, { order: 0.5, weight: wobble(size, 7, 2) }]),
  retarded: () => fem.retardedLaw([{ order: 0.4 }, { order: 1 }]),
  "Sun-Wu": () => fem.sunWuLaw(1.4),
  wave: () => fem.waveLaw(),
  "Crank-Nicolson": () => fem.crankNicolson(),
  "implicit Euler": () => fem.implicitEuler(),
  "explicit Euler": () => fem.explicitEuler(),
};

export const wobble = (length, phase, mean = 0) =>
  new Float64Array(length).map((_, i) => mean + Math.sin(phase * (i + 1) ** 2));
const dot = (a, b) => (a && b ? a.reduce((sum, value, i) => sum + value * b[i], 0) : 0);

/**
 * The dot-product test and a Taylor test, for every kind of control at once.
 * `make(diffusivity)` builds the space; `diffusivities` is how many nodal values that takes,
 * and 0 for a space whose diffusivity cannot be varied.
 */
export function expectExactDerivatives({
  make,
  diffusivities,
  points,
  law,
  end = 0.3,
  steps = 70,
  maxBytes,
  stride = 1,
}) {
  const { size } = make(new Float64Array(diffusivities).fill(1));
  // Nodes that share a point, `stride` in a row, share their reaction.
  const alike = (target, values) =>
    target === "reaction" ? values.map((_, i) => values[i - (i % stride)]) : values;
  const factor = (step) => alike("reaction", wobble(size, 1 + step / 50, 2));
  const listed = [
    "initial",
    "initialRate",
    "source",
    "source",
    "boundary",
    "reaction",
    ...(diffusivities > 0 ? ["diffusivity"] : []),
  ];
  const lengthOf = (target) => (target === "diffusivity" ? Math.max(diffusivities, size) : size);
  const changes = listed.map((target, k) => ({
    profile: alike(target, wobble(lengthOf(target), 3 + k)),
    signal: ["source", "boundary", "reaction"].includes(target)
      ? wobble(steps + 1, 0.01 * k)
      : undefined,
  }));
  const at = (by) => {
    const controls = listed.map((target, k) => ({
      target,
      profile: alike(target, wobble(lengthOf(target), 11 + k, 2)).map(
        (value, i) => value + by * changes[k].profile[i],
      ),
      signal: changes[k].signal?.map((change, n) => 2 + Math.cos(n / 9) + by * change),
      factor: k === 3 || target === "reaction" ? factor : undefined,
    }));
    const observations = [
      { points, times: [0, 0.37 * end, end] },
      { points: "nodes", weight: (t) => 1 + t },
    ];
    const space = make(controls.at(-1).profile.slice(0, diffusivities));
    return fem.linearize(space, { law, end, steps, source: 1, controls, observations, maxBytes });
  };

  const base = at(0);
  const tangent = base.tangent(changes);
  const weights = wobble(tangent.length, 5);
  const gradient = base.adjoint(weights);
  for (const k of listed.keys()) {
    const alone = base.tangent(changes.map((change, j) => (j === k ? change : {})));
    const back =
      dot(gradient[k].profile, changes[k].profile) + dot(gradient[k].signal, changes[k].signal);
    const size = Math.sqrt(dot(alone, alone) * dot(weights, weights));
    expect(Math.abs(dot(weights, alone) - back), listed[k]).toBeLessThanOrEqual(
      1e-10 * size + 1e-100,
    );
  }
  const remainder = (by) =>
    Math.hypot(...at(by).readings.map((value, i) => value - base.readings[i] - by * tangent[i]));
  expect(Math.log10(remainder(1e-2) / remainder(1e-3))).toBeCloseTo(2, 1);
}
