import { describe, expect, test } from "vitest";
import { add, div, exp, invert, mul, observedOrder, pow, sinhRatio, sub } from "../test/laplace.ts";
import { caputoLaw, evolve, interval } from "./index.ts";

const { PI, sin, cos, abs } = Math;
const walls = { x: [0, 1], left: { value: 0 }, right: { value: 0 } };
const points = [0.13, 0.37, 0.81];

/** The largest error at t = 1 over the sample points. */
function errorOf({ space, exact, ...run }, cells, steps) {
  const sensors = points.map((x) => ({ point: [x], times: [1] }));
  const { readings } = evolve(interval({ ...space, cells }), { ...run, end: 1, steps, sensors });
  return Math.max(...points.map((x, i) => abs(readings[i][0] - exact(x))));
}
const orderInTime = (problem) =>
  observedOrder([20, 40, 80, 160].map((steps) => errorOf(problem, 8000, steps)));
const orderInSpace = (problem) =>
  observedOrder([21, 42, 84, 168].map((cells) => errorOf(problem, cells, 6000)));
const orderInBoth = (problem) =>
  observedOrder([20, 40, 80, 160, 320].map((n) => errorOf(problem, n, n)));

function expectSecondOrder(order) {
  expect(order).toBeGreaterThan(1.85);
  expect(order).toBeLessThan(2.3);
}

test("the reference inversion gives E_½(−1) = e · erfc(1)", () => {
  const transform = (s) => div(pow(s, -0.5), add(pow(s, 0.5), 1));
  expect(invert(transform, 1)).toBeCloseTo(0.427583576155807, 12);
});

describe.each([0.1, 0.5, 0.9, 1])("order %f", (order) => {
  const law = caputoLaw(order);
  const diffusivity = 0.2;
  const rate = (s) => pow(div(pow(s, order), diffusivity), 0.5);
  const stepResponse = (x, t) => invert((s) => div(sinhRatio(rate(s), 1 - x, 1), s), t);
  const mode = (s) => div(pow(s, order - 1), add(pow(s, order), diffusivity * PI ** 2));

  const problems = {
    "a sine mode": {
      space: { ...walls, diffusivity },
      initial: (x) => sin(PI * x),
      exact: (x) => invert(mode, 1) * sin(PI * x),
    },
    "a start that does not meet the boundary values": {
      space: { ...walls, diffusivity },
      initial: 1,
      exact: (x) => 1 - stepResponse(x, 1) - stepResponse(1 - x, 1),
    },
    "a boundary value that jumps between steps": {
      space: { ...walls, diffusivity, left: { value: (t) => (t < 1 / 3 ? 1 : 0) } },
      exact: (x) => stepResponse(x, 1) - stepResponse(x, 2 / 3),
    },
  };
  for (const [name, problem] of Object.entries(problems)) {
    test(`${name}: second order in t`, () => expectSecondOrder(orderInTime({ ...problem, law })));
    test(`${name}: second order in x`, () => expectSecondOrder(orderInSpace({ ...problem, law })));
  }

  test("a start that jumps between nodes: second order", () => {
    const edge = 1 / 3;
    const exact = (x) =>
      invert((s) => {
        // By images: the odd, periodic extension jumps by −1 at ±edge and by 2 at 0.
        let sum = x < edge ? [1, 0] : [0, 0];
        for (let k = -40; k <= 40; k += 2) {
          for (const [at, jump] of [
            [k - edge, -1],
            [k, 2],
            [k + edge, -1],
          ]) {
            sum = add(sum, mul((jump * Math.sign(at - x)) / 2, exp(mul(rate(s), -abs(x - at)))));
          }
        }
        return div(sum, s);
      }, 1);
    const initial = (x) => (x < edge ? 1 : 0);
    const problem = { space: { ...walls, diffusivity }, law, initial, exact };
    expect(orderInBoth(problem)).toBeGreaterThan(1.85);
  });

  test("a flux inlet with advection and decay: second order", () => {
    const [velocity, reaction] = [1, 0.5];
    const exact = (x) =>
      invert((s) => {
        const root = pow(
          add(velocity ** 2, mul(4 * diffusivity, add(pow(s, order), reaction))),
          0.5,
        );
        const decay = div(sub(velocity, root), 2 * diffusivity);
        return div(mul(velocity, exp(mul(decay, x))), s, sub(velocity, mul(diffusivity, decay)));
      }, 1);
    const ends = { x: [0, 5], left: { inflow: 1 }, right: { flux: 0 } };
    const problem = { space: { ...ends, diffusivity, velocity, reaction }, law, exact };
    expectSecondOrder(observedOrder([40, 80, 160, 320].map((n) => errorOf(problem, 4 * n, n))));
  });

  test("two layers that meet between nodes: second order", () => {
    const [edge, upper, lower] = [0.36, 0.1, 2];
    const exact = (x) =>
      invert((s) => {
        const [p, q] = [upper, lower].map((d) => pow(div(pow(s, order), d), 0.5));
        const coth = (z) => div(add(1, exp(mul(z, -2))), sub(1, exp(mul(z, -2))));
        const csch = (z) => div(mul(2, exp(mul(z, -1))), sub(1, exp(mul(z, -2))));
        const conductance = add(
          mul(upper, p, coth(mul(p, edge))),
          mul(lower, q, coth(mul(q, 1 - edge))),
        );
        const joint = div(mul(upper, p, csch(mul(p, edge))), conductance);
        if (x > edge) return div(mul(joint, sinhRatio(q, 1 - x, 1 - edge)), s);
        return div(add(sinhRatio(p, edge - x, edge), mul(joint, sinhRatio(p, x, edge))), s);
      }, 1);
    const space = { ...walls, left: { value: 1 }, diffusivity: (x) => (x < edge ? upper : lower) };
    expect(orderInBoth({ space, law, exact })).toBeGreaterThan(1.85);
  });
});

test("several terms: second order", () => {
  const symbol = (s) => add(s, mul(2, pow(s, 0.6)), mul(0.5, pow(s, 0.2)));
  const law = caputoLaw([{ order: 1 }, { order: 0.6, weight: 2 }, { order: 0.2, weight: 0.5 }]);
  const exact = (x) => invert((s) => div(symbol(s), s, add(symbol(s), PI ** 2)), 1) * sin(PI * x);
  expectSecondOrder(orderInTime({ space: walls, law, initial: (x) => sin(PI * x), exact }));
});

test.each(["bdf1", "l1"])("%s is first order from a rough start", (scheme) => {
  const exact = (x) => 0.427583576155807 * sin(PI * x);
  const space = { ...walls, diffusivity: 1 / PI ** 2 };
  const law = caputoLaw(0.5, { scheme });
  expect(orderInTime({ space, law, initial: (x) => sin(PI * x), exact })).toBeCloseTo(1, 1);
});

test("everything varying at once, with flux and exchange sides: second order", () => {
  // u = (1 + t) cos(x + 1), with weights that vary in x on two of three terms.
  const [shape, slope] = [(x) => cos(x + 1), (x) => -sin(x + 1)];
  const diffusivity = (x, t) => 1 + x * t;
  const source = (x, t) =>
    shape(x) * (1 + x * x + (3 + x) * 2 * Math.sqrt(t / PI)) +
    (1 + t) * ((diffusivity(x, t) + x + t) * shape(x) + (sin(x + t) - t) * slope(x));
  const changing = (f) => ({ at: (t) => (x) => f(x, t) });
  const errors = [10, 20, 40, 80].map((cells) => {
    const space = interval({
      x: [0, 1],
      cells,
      diffusivity: changing(diffusivity),
      velocity: changing((x, t) => sin(x + t)),
      reaction: changing((x, t) => x + t),
      left: { flux: (t) => -(1 + t) * slope(0) },
      right: { exchange: (t) => 1 + t, ambient: (t) => (1 + t) * (shape(1) + slope(1)) },
    });
    const law = caputoLaw([
      { order: 1, weight: space.project((x) => 1 + x * x) },
      { order: 0.5, weight: space.project((x) => 1 + x) },
      { order: 0.5, weight: 2 },
    ]);
    const run = { law, initial: shape, source: changing(source), end: 1, steps: cells };
    const { state } = evolve(space, run);
    return Math.max(...state.map((u, i) => abs(u - 2 * shape(i / cells))));
  });
  expectSecondOrder(observedOrder(errors));
});

test("a separable source that starts like t^−½ converges", () => {
  const exact = (x) => invert((s) => div(pow(s, -0.5), add(s, 1)), 1) * sin(PI * x);
  const source = { profile: (x) => sin(PI * x), signal: (t) => 1 / Math.sqrt(PI * t) };
  // The quadrature's own limit for a load t^β is order 2 + β, which is 1.5 here.
  const space = { ...walls, diffusivity: 1 / PI ** 2 };
  expect(orderInTime({ space, source, exact })).toBeGreaterThan(1.4);
});
