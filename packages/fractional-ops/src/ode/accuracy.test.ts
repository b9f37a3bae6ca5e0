import gamma from "@stdlib/math-base-special-gamma";
import { describe, expect, test } from "vitest";
import { implicit, mittagLeffler, predictorCorrector, solveOde } from "../index.ts";
import type { OdeFunction } from "./method.ts";
import type { OdeSolution } from "./solve-ode.ts";

const decay: OdeFunction = (_, y, out) => {
  out[0] = -y[0];
};
const relaxed =
  (alpha: number, rate = 1) =>
  (t: number) =>
    mittagLeffler(-rate * t ** alpha, { alpha });

function worstError({ status, times, states }: OdeSolution, exact: (t: number) => number, i = 0) {
  expect(status).toBe("converged");
  return times.reduce((most, t, k) => Math.max(most, Math.abs(states.get(k, i) - exact(t))), 0);
}

test("even steps are accurate from the first to the last", () => {
  const solution = solveOde({ order: 0.5, rhs: decay, initial: [1], end: 1, steps: 16384 });
  expect(solution.states.shape).toEqual([16385, 1]);
  expect(solution.times.every((t, n) => t === n / 16384)).toBe(true);
  expect(Math.abs(solution.states.get(16384, 0) - 0.427583576155807)).toBeLessThan(1e-12);
  expect(worstError(solution, relaxed(0.5))).toBeLessThan(1e-11);
});

describe.each([
  { name: "implicit", method: implicit() },
  { name: "predictor-corrector", method: predictorCorrector() },
])("$name", ({ method }) => {
  test.each([
    [0.3, 3.3],
    [0.5, 3.5],
    [0.8, 3.8],
    [1, 5],
    [1.5, 3.5],
    [2, 5],
  ])("order %f converges at the rate %f", (order, rate) => {
    const steps = Number.isInteger(order) ? 64 : 256;
    const [coarse, fine] = [steps, 2 * steps].map((steps) =>
      worstError(
        solveOde({ order, rhs: decay, initial: [1], end: 5, steps, method }),
        relaxed(order),
      ),
    );
    expect(Math.abs(Math.log2(coarse / fine) - rate)).toBeLessThan(0.35);
  });

  test.each([0.01, 0.1, 0.5, 0.999999, 1, 1.000001, 1.5, 2])(
    "order %f meets a tolerance",
    (order) => {
      for (const tolerance of [1e-4, 1e-8]) {
        const solution = solveOde({ order, rhs: decay, initial: [1], end: 5, tolerance, method });
        expect(worstError(solution, relaxed(order))).toBeLessThan(tolerance);
      }
    },
  );

  describe.each([{ tolerance: 1e-10 }, { steps: 1001 }, { steps: 1001, grading: 2 }])(
    "%o",
    (mesh) => {
      test.each([(t: number) => t <= 1, (t: number) => t < 1])(
        "a load that switches off",
        (isOn) => {
          const { times, states } = solveOde({
            terms: [{ order: 2 }, { order: 1.5 }],
            rhs: (t, y, out) => {
              out[0] = (isOn(t) ? 8 : 0) - y[0];
            },
            initial: [0],
            end: 5,
            breaks: [1],
            at: [1, 5],
            method,
            ...mesh,
          });
          expect([...times]).toEqual([1, 5]);
          expect(states.get(0, 0)).toBeCloseTo(2.31552582279258, 8);
          expect(states.get(1, 0)).toBeCloseTo(-0.455641340538409, 8);
        },
      );

      test("an order for each component", () => {
        const { states } = solveOde({
          order: [0.4, 1, 1.7],
          rhs: (_, [a, b, c], out) => out.set([2 * b - a, c - a - b, a / 2 - 2 * c]),
          initial: [1, -1, 2],
          initialRate: [0, 0, 0.5],
          end: 2,
          at: [2],
          method,
          ...mesh,
        });
        // The Laplace transform, inverted with 40 digits by Talbot's method in mpmath.
        [0.0544756064176895, -0.376469832331204, -0.758017690543353].forEach((value, i) => {
          expect(states.get(0, i)).toBeCloseTo(value, 8);
        });
      });

      test("several terms, with an initial rate", () => {
        // y = 1 + 2t + t³, whose linear part only orders up to 1 can see.
        const exact = (t: number) => 1 + 2 * t + t ** 3;
        const terms = [
          { order: 0.3, weight: 3 },
          { order: 1.8, weight: 2 },
          { order: 1, weight: -0.5 },
          { order: 1.3, weight: 1 },
        ];
        const derivative = (order: number, t: number) =>
          (6 * t ** (3 - order)) / gamma(4 - order) +
          (order > 1 ? 0 : (2 * t ** (1 - order)) / gamma(2 - order));
        const rhs: OdeFunction = (t, y, out) => {
          for (const { order, weight } of terms) out[0] += weight * derivative(order, t);
          out[0] += exact(t) ** 2 - y[0] ** 2;
        };
        const solution = solveOde({
          terms,
          rhs,
          initial: [1],
          initialRate: [2],
          end: 1,
          method,
          ...mesh,
        });
        expect(worstError(solution, exact)).toBeLessThan(1e-9);
      });

      test("a Riccati equation agrees with its series in powers of t^α", () => {
        const order = 0.6;
        const series = [0];
        for (let k = 0; k < 80; k++) {
          const square = series.reduce((sum, c, j) => sum + c * series[k - j], 0);
          series.push(
            (((k === 0 ? 1 : 0) - square) * gamma(1 + k * order)) / gamma(1 + (k + 1) * order),
          );
        }
        const rhs: OdeFunction = (_, y, out) => out.set([1 - y[0] ** 2]);
        const solution = solveOde({ order, rhs, initial: [0], end: 0.25, method, ...mesh });
        const exact = (t: number) => series.reduceRight((sum, c) => sum * t ** order + c, 0);
        expect(worstError(solution, exact)).toBeLessThan(1e-10);
      });
    },
  );
});

test.each([0.3, 0.9, 1, 1.6])("a stiff system of order %f needs few steps", (order) => {
  // The rates are 1 along (1, 1) and a million along (1, −1).
  const [own, other] = [-500_000.5, 499_999.5];
  const rhs: OdeFunction = (_, [a, b], out) => out.set([own * a + other * b, other * a + own * b]);
  const jacobian: OdeFunction = (_, __, out) => out.set([own, other, other, own]);
  const exact = (t: number) => relaxed(order)(t) + relaxed(order, 1e6)(t);
  for (const method of [implicit(), implicit({ jacobian })]) {
    for (const mesh of [{}, { steps: 200 }]) {
      const solution = solveOde({
        order,
        rhs,
        initial: [2, 0],
        end: 10,
        at: [1, 10],
        method,
        ...mesh,
      });
      expect(worstError(solution, exact)).toBeLessThan(1e-6);
      expect(solution.attempts).toBeLessThan(600);
    }
  }
});

test("Robertson's reactions agree with SciPy's LSODA", () => {
  const { states, attempts } = solveOde({
    order: 1,
    rhs: (_, [a, b, c], out) =>
      out.set([1e4 * b * c - 0.04 * a, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b]),
    initial: [1, 0, 0],
    end: 40,
    at: [40],
  });
  [0.7158270687, 9.185534765e-6, 0.2841637457].forEach((value, i) => {
    expect(states.get(0, i) / value).toBeCloseTo(1, 6);
  });
  expect(attempts).toBeLessThan(200);
});

test("a stiff nonlinear equation keeps to a manufactured solution", () => {
  const rhs: OdeFunction = (t, y, out) =>
    out.set([gamma(1.5) + 1e8 * ((1 + Math.sqrt(t)) ** 3 - y[0] ** 3)]);
  const solution = solveOde({ order: 0.5, rhs, initial: [1], end: 4, steps: 50 });
  expect(worstError(solution, (t) => 1 + Math.sqrt(t))).toBeLessThan(1e-10);
});

test.each([0.1, 0.5])("order %f is as accurate after a break as after the start", (order) => {
  const rhs: OdeFunction = (t, y, out) => out.set([(t > 0.3 ? 1 : 0) - y[0]]);
  const exact = (t: number) => (t > 0.3 ? 1 - relaxed(order)(t - 0.3) : 0);
  const problem = { order, rhs, initial: [0], end: 1, breaks: [0.3] };
  expect(worstError(solveOde({ ...problem, steps: 256 }), exact)).toBeLessThan(1e-7);
  expect(worstError(solveOde({ ...problem, at: [0.3, 0.300001, 1] }), exact)).toBeLessThan(1e-6);
});

test("the units of time and of y do not matter", () => {
  for (const [end, size] of [
    [1e-12, 1e-15],
    [1e12, 1e15],
  ]) {
    const rhs: OdeFunction = (_, y, out) => out.set([-y[0] / Math.sqrt(end)]);
    const solution = solveOde({ order: 0.5, rhs, initial: [size], end });
    expect(worstError(solution, (t) => size * relaxed(0.5)(t / end)) / size).toBeLessThan(1e-6);
  }
});

test("a source may be infinite at the start", () => {
  const rhs: OdeFunction = (t, _, out) => out.set([t ** -0.25]);
  const solution = solveOde({ order: 0.75, rhs, initial: [0], end: 1 });
  expect(worstError(solution, (t) => (gamma(0.75) / gamma(1.5)) * Math.sqrt(t))).toBeLessThan(1e-6);
});

test("growth that is too fast for the step is followed, not damped", () => {
  const rhs: OdeFunction = (_, y, out) => out.set([1000 * y[0]]);
  expect(solveOde({ order: 1, rhs, initial: [1], end: 5, steps: 100 }).status).toBe("blow-up");
});
