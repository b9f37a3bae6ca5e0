import { gasket, simplex } from "@frac/ifs-graphs";
import { expect, test } from "vitest";
import { observedOrder } from "../../test/laplace.ts";
import {
  biharmonicSplines,
  eigenpairs,
  evolve,
  expand,
  fractal,
  harmonicSplines,
  interval,
  waveLaw,
} from "../index.ts";
import { tridiagonalOperators } from "../interval/tridiagonal-operators.ts";

const law = waveLaw();
const held = { value: 0 };
const strings = {
  interval: (left, right) => interval({ x: [0, 1], cells: 2000, left, right }),
  splines: (...corners) =>
    fractal({ set: simplex(2), level: 5, corners, scheme: biharmonicSplines() }),
};

test.each(Object.keys(strings))("%s: a forced wave with a moving end is second order", (name) => {
  // u = sin(x − t + 1) + t³ x.
  const space = strings[name](
    { value: (t) => Math.sin(1 - t) },
    { flux: (t) => Math.cos(2 - t) + t ** 3 },
  );
  const errors = [20, 40, 80].map((steps) => {
    const { readings } = evolve(space, {
      law,
      initial: (x) => Math.sin(x + 1),
      initialRate: (x) => -Math.cos(x + 1),
      source: { profile: (x) => x, signal: (t) => 6 * t },
      end: 1,
      steps,
      sensors: [{ point: [0.5], times: [1] }],
    });
    return Math.abs(readings[0][0] - Math.sin(0.5) - 0.5);
  });
  expect(Math.abs(observedOrder(errors) - 2)).toBeLessThan(0.1);
});

test("a mode keeps its amplitude through long steps", () => {
  const space = fractal({ set: gasket(), level: 3, corners: held, scheme: harmonicSplines() });
  const { values, vectors } = eigenpairs(space, { count: 1 });
  const { state } = evolve(space, { law, initial: vectors[0], end: 500, steps: 1000 });
  const turn = 2 * Math.atan(Math.sqrt(values[0]) / 4);
  expect(state[3] / vectors[0][3]).toBeCloseTo(Math.cos(1000 * turn), 8);
});

test.each([undefined, harmonicSplines(), biharmonicSplines()])(
  "a start that ignores the corners converges to the expansion at every node (%#)",
  (scheme) => {
    const space = fractal({ set: gasket(), level: 1, corners: held, scheme });
    const start = { initial: 1, initialRate: (x) => x };
    const exact = expand(space, { equation: "wave", ...start }).stateAt(0.3);
    const errors = [201, 402, 804].map((steps) => {
      const { state } = evolve(space, { law, ...start, end: 0.3, steps });
      return Math.max(...state.map((value, i) => Math.abs(value - exact[i])));
    });
    expect(observedOrder(errors)).toBeCloseTo(2, 1);
  },
);

test("an expansion follows a free string's drift, and a few modes serve for heat", () => {
  const space = strings.splines({ flux: 0 }, { flux: 0 });
  const initial = (x) => Math.cos(Math.PI * x);
  const wave = expand(space, { equation: "wave", initial, initialRate: 2 });
  expect(wave.at([0], 0.7)).toBeCloseTo(1.4 + Math.cos(0.7 * Math.PI), 6);
  const heat = expand(space, { equation: "heat", initial, count: 3 });
  expect(heat.at([0], 0.1)).toBeCloseTo(Math.exp(-0.1 * Math.PI ** 2), 6);
});

test("what would be ignored is refused", () => {
  const space = strings.splines(held, { value: 1 });
  expect(() => evolve(space, { initialRate: 1, end: 1, steps: 1 })).toThrow("order above 1");
  expect(() => expand(space, { equation: "heat", initialRate: 1 })).toThrow("initialRate");
  expect(() => expand(space, { equation: "heat", initial: 1 })).toThrow("use evolve");
});

test("a joint without mass between two springs follows at second order", () => {
  const springs = { lower: [-1], diagonal: [2, 1], upper: [-1], floating: false };
  const space = {
    size: 2,
    loads: [],
    operators: (workspace) => tridiagonalOperators(workspace, Float64Array.of(0, 1), () => springs),
  };
  const errors = [20, 40, 80].map((steps) => {
    const { state } = evolve(space, { law, initial: Float64Array.of(7, 1), end: 1, steps });
    return Math.abs(state[0] - Math.cos(Math.SQRT1_2) / 2);
  });
  expect(observedOrder(errors)).toBeCloseTo(2, 1);
});
