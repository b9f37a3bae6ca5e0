import { expect, test } from "vitest";
import { add, div, invert, mul, observedOrder, pow, sinhRatio } from "../../test/laplace.ts";
import { caputoLaw, evolve, interval, retardedLaw, sunWuLaw } from "../index.ts";

const { PI, sin, cos, abs } = Math;
const walls = { x: [0, 1], cells: 8000, left: { value: 0 }, right: { value: 0 } };
const mode = (x) => sin(PI * x);

function orderOf(space, run, exact, x = 0.5, counts = [80, 160, 320]) {
  const sensors = [{ point: [x], times: [1] }];
  return observedOrder(
    counts.map((steps) =>
      abs(evolve(interval(space), { ...run, end: 1, steps, sensors }).readings[0][0] - exact),
    ),
  );
}

test("the diffusion-wave value E_α(−2) + E_α(−λ) + E_α,2(−λ), by both schemes", () => {
  const space = { ...walls, reaction: 2, left: { flux: 0 }, right: { flux: 0 } };
  const run = { initial: (x) => 1 + cos(PI * x), initialRate: (x) => cos(PI * x) };
  expect(orderOf(space, { ...run, law: caputoLaw(1.5) }, 0.0197248464, 0)).toBeCloseTo(2, 0.7);
  expect(orderOf(space, { ...run, law: sunWuLaw(1.5) }, 0.0197248464, 0)).toBeCloseTo(1.5, 1);
});

test.each([[1.1], [1.9], [2], [1.6, 1, 0.4]].map((orders) => ({ orders })))(
  "orders $orders with an initial rate: second order",
  ({ orders }) => {
    const sum = (power, some = orders) => add(0, ...some.map((order) => power(order)));
    const transform = (s) =>
      div(
        add(
          sum((a) => pow(s, a - 1)),
          mul(
            3,
            sum(
              (a) => pow(s, a - 2),
              orders.filter((a) => a > 1),
            ),
          ),
        ),
        add(
          sum((a) => pow(s, a)),
          1,
        ),
      );
    const run = {
      law: caputoLaw(orders.map((order) => ({ order }))),
      initial: mode,
      initialRate: (x) => 3 * mode(x),
    };
    expect(orderOf({ ...walls, diffusivity: 1 / PI ** 2 }, run, invert(transform, 1))).toBeCloseTo(
      2,
      0.7,
    );
  },
);

test.each([
  [[0.25, 0.45], 0.018199005554],
  [[0.75, 0.85], 0.005689958265],
])(
  "memory of orders %j on the operator: second order, and first by the L1 scheme",
  (orders, exact) => {
    const [space, memory] = [{ ...walls, diffusivity: 2 }, orders.map((order) => ({ order }))];
    expect(
      orderOf(space, { law: retardedLaw(memory), initial: mode }, exact, 0.5, [20, 40, 80]),
    ).toBeCloseTo(2, 0.6);
    expect(
      orderOf(space, { law: retardedLaw(memory, { scheme: "l1" }), initial: mode }, exact),
    ).toBeCloseTo(1, 0.7);
  },
);

test("boundary data have memory and a source has none", () => {
  // s û = (2 + √s) û″ + 1/s, with û = 1/s on the left and 0 on the right.
  const transform = (s) => {
    const q = pow(div(s, add(2, pow(s, 0.5))), 0.5);
    return add(div(sinhRatio(q, 0.5, 1), s), div(add(1, mul(-2, sinhRatio(q, 0.5, 1))), s, s));
  };
  const law = retardedLaw([{ order: 1, weight: 2 }, { order: 0.5 }]);
  expect(
    orderOf(
      { ...walls, left: { value: 1 } },
      { law, source: 1 },
      invert(transform, 1),
      0.5,
      [10, 20, 40],
    ),
  ).toBeCloseTo(2, 0.5);
});
