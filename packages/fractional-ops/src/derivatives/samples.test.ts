import { describe, expect, test } from "vitest";
import { ofExp, ofPower, orderOf, rieszOfBump } from "../../test/powers.ts";
import {
  caputo,
  fractalDerivative,
  fractionalIntegral,
  grunwaldLetnikov,
  riemannLiouville,
  riesz,
} from "../index.ts";

const even = (n, map = (u) => u) => Array.from({ length: n + 1 }, (_, i) => map(i / n));
const grids = [
  { name: "even", of: (n) => [even(n), { step: 1 / n }] },
  ...[
    { name: "graded", map: (u) => (u + 3 * u * u) / 4 },
    { name: "wavy", map: (u) => u + Math.sin(2 * Math.PI * u) / 10 },
  ].map(({ name, map }) => ({ name, of: (n) => [even(n, map), { times: even(n, map) }] })),
];
const ORDERS = [0.05, 0.5, 0.999999, 1, 1.000001, 1.5, 1.95, 2];
const worst = (values, exact) =>
  values.reduce((most, value, i) => (i ? Math.max(most, Math.abs(value - exact(i))) : 0), 0);

describe.each(grids)("on a grid that is $name", ({ of }) => {
  test.each(ORDERS)("order %f is exact for a cubic, from either side", (order) => {
    const [times, grid] = of(100);
    const cubic = (t) => 2 - t + 3 * t ** 3;
    const exact = (by, t, first = 0) =>
      [2, -1, 0, 3].reduce((sum, c, k) => sum + (k < first ? 0 : c * ofPower(k, by, t)), 0);
    for (const [operator, by, first] of [
      [caputo, order, Math.ceil(order)],
      [riemannLiouville, order, 0],
      [fractionalIntegral, -order, 0],
    ]) {
      const bound = 3e-14 * 400 ** Math.max(by, 0);
      const left = operator(times.map(cubic), { order, ...grid });
      expect(worst(left, (i) => exact(by, times[i], first))).toBeLessThan(bound);
      const mirrored = times.map((t) => cubic(1 - t));
      const right = operator(mirrored, { order, side: "right", ...grid }).reverse();
      expect(worst(right, (i) => exact(by, 1 - times[100 - i], first))).toBeLessThan(bound);
    }
  });

  test.each([0.3, 0.8, 1, 1.4, 1.8])("order %f converges at 4 − α, tempered or not", (order) => {
    for (const tempering of [0, 3]) {
      const errorOf = (operator, by, first) => (n) => {
        const [times, grid] = of(n);
        const samples = times.map((t) => Math.exp((1 - tempering) * t));
        const result = operator(samples, { order, tempering, ...grid });
        return worst(result, (i) => Math.exp(-tempering * times[i]) * ofExp(by, times[i], first));
      };
      expect(orderOf(errorOf(caputo, order, Math.ceil(order)), 64, 256)).toBeGreaterThan(
        3.8 - order,
      );
      expect(orderOf(errorOf(riemannLiouville, order, 0), 64, 256)).toBeGreaterThan(3.8 - order);
      expect(orderOf(errorOf(fractionalIntegral, -order, 0), 64, 256)).toBeGreaterThan(3.7);
    }
  });

  test("straight lines converge at 2 − α, and at 2 for an integral", () => {
    const errorOf = (operator, by) => (n) => {
      const [times, grid] = of(n);
      const samples = times.map((t) => t ** 3);
      const options = { order: 0.6, interpolation: "linear", ...grid };
      return operator(samples, options)[n] - ofPower(3, by, 1);
    };
    expect(orderOf(errorOf(caputo, 0.6), 400, 1600)).toBeCloseTo(1.4, 1);
    expect(orderOf(errorOf(fractionalIntegral, -0.6), 400, 1600)).toBeCloseTo(2, 1);
  });

  test.each([0.4, 0.9999, 1, 1.6, 2])("Riesz of order %f converges at 4 − α", (order) => {
    const errorAt = (n) => {
      const [times, { step }] = of(n);
      const x = times.map((t) => 2 * t - 1);
      const samples = x.map((at) => Math.max(1 - at * at, 0) ** (5 + order / 2));
      const result = riesz(samples, step ? { order, step: 2 * step } : { order, times: x });
      return worst(result.subarray(0, n), (i) => rieszOfBump(5, order, x[i]));
    };
    expect(orderOf(errorAt, 100, 400)).toBeGreaterThan(3.8 - order);
  });

  test("the fractal derivative is exact for t^α, and of order 4 away from 0", () => {
    const [times, grid] = of(20);
    const powers = times.map((t) => t ** 0.7);
    for (const value of fractalDerivative(powers, { order: 0.7, ...grid })) {
      expect(value).toBeCloseTo(1, 12);
    }
    const errorAt = (n) =>
      fractalDerivative(of(n)[0].map(Math.exp), { order: 0.7, ...of(n)[1] })[n] - Math.E / 0.7;
    expect(orderOf(errorAt, 100, 400)).toBeCloseTo(4, 0);
  });

  test("strong tempering does not overflow", () => {
    const [times, grid] = of(50);
    const ones = times.map(() => 1);
    for (const tempering of [200, 1e5]) {
      const result = riemannLiouville(ones, { order: 1.5, tempering, ...grid });
      expect(result[50] / tempering ** 1.5).toBeCloseTo(1, 12);
    }
  });
});

test.each([
  ["plain", 1],
  ["shifted", 1],
  ["weighted-shifted", 2],
])("the %s Grünwald-Letnikov formula is of order %i, up to the end", (scheme, rate) => {
  for (const order of [0.4, 1, 1.7]) {
    for (const side of ["left", "right"]) {
      const errorAt = (n) => {
        const samples = even(n, (t) => t ** 4 * Math.exp(-0.5 * t));
        if (side === "right") samples.reverse();
        const result = grunwaldLetnikov(samples, {
          order,
          step: 1 / n,
          scheme,
          side,
          tempering: 0.5,
        });
        return result[side === "left" ? n : 0] - Math.exp(-0.5) * ofPower(4, order, 1);
      };
      expect(orderOf(errorAt, 400, 1600)).toBeCloseTo(rate, 1);
    }
  }
});

test("order 0.9 of t is exact on any grid", () => {
  for (const times of [[0, 0.6], [0, 1e-9, 0.1, 0.11, 0.6], even(300, (u) => 0.6 * u ** 5)]) {
    expect(caputo(times, { order: 0.9, times }).at(-1)).toBeCloseTo(0.9987906107845398, 13);
  }
  expect(caputo([0, 0.3, 0.6], { order: 0.9, step: 0.3 })[2]).toBeCloseTo(0.9987906107845398, 14);
});

test("order 0.6 of t³ has no spike at either end", () => {
  const cubes = even(99, (t) => t ** 3);
  for (const operator of [caputo, riemannLiouville]) {
    const result = operator(cubes, { order: 0.6, step: 1 / 99 });
    expect(result[0]).toBe(0);
    expect(result[99]).toBeCloseTo(2.0126080321179067, 12);
  }
  expect(riemannLiouville(cubes, { order: 1.6, step: 1 / 99 })[0]).toBe(0);
});

test("Caputo, Riemann-Liouville and the integral are told apart", () => {
  const options = { order: 0.5, step: 1e-3 };
  const bell = even(1000, (x) => Math.exp((-x * x) / 2));
  expect(caputo(bell, options)[1000]).toBeCloseTo(-0.5397234000974808, 10);
  expect(riemannLiouville(bell, options)[1000]).toBeCloseTo(0.024466183450275524, 10);
  const parabola = even(1000, (x) => x * x - 1);
  expect(fractionalIntegral(parabola, options)[1000]).toBeCloseTo(-0.5265769446445725, 13);
});

test("an end at which the function jumps from 0 is infinite, never NaN", () => {
  expect(riemannLiouville([1, 1, 1], { order: 0.5, step: 1 })[0]).toBe(Infinity);
  const box = riesz([1, 1, 1], { order: 1, step: 1 });
  expect([box[0], box[2]]).toEqual([-Infinity, -Infinity]);
  expect(box[1]).toBeCloseTo(-2 / Math.PI, 10);
});

test("a start like √t keeps its accuracy on a long graded record", () => {
  const times = even(20_000, (u) => u ** 4);
  const result = caputo(times.map(Math.sqrt), { order: 0.5, times });
  expect(result[20_000]).toBeCloseTo(Math.sqrt(Math.PI) / 2, 10);
});

test("initialRate replaces a slope that the samples show poorly", () => {
  const samples = even(1000, (t) => t + t ** 1.5);
  const result = caputo(samples, { order: 1.5, step: 1e-3, initialRate: 1 });
  expect(result[1000]).toBeCloseTo(ofPower(1.5, 1.5, 1), 4);
});

test.each([
  caputo,
  riemannLiouville,
  fractionalIntegral,
  grunwaldLetnikov,
  riesz,
  fractalDerivative,
])(
  "operator %# treats integers as reals, leaves them alone, and names bad arguments",
  (operator) => {
    const [whole, options] = [Int32Array.of(0, 1, 4, 9, 7, 2), { order: 0.5, step: 0.1 }];
    const real = Float64Array.from(whole);
    expect(operator(whole, options)).toEqual(operator(real, options));
    expect([...real]).toEqual([...whole]);
    expect(() => operator(real, { ...options, order: 2.5 })).toThrow(/order.*2.5/);
    expect(() => operator(real, { ...options, step: 0 })).toThrow(/step.* 0/);
    expect(() => operator(real, { order: 0.5 })).toThrow(/step/);
    expect(() => operator(real, { ...options, side: "up" })).toThrow(/side/);
    expect(() => operator(real, { ...options, at: 1 })).toThrow(/takes no at/);
    expect(() => operator([0, NaN], options)).toThrow(/samples\[1\].*NaN/);
    expect(() => operator([1], options)).toThrow(/at least 2/);
    expect(() => operator([0, 1, 2], { order: 0.5, times: [0, 1, 1] })).toThrow(/times/);
  },
);
