import { expect, test } from "vitest";
import { div, invert, observedOrder, pow, sinhRatio } from "../../test/laplace.ts";
import { consolidate, consolidateMany } from "./consolidate.ts";

const soil = {
  spaceOrder: 0.7,
  timeOrder: 0.6,
  length: 4,
  consolidation: 0.3,
  osmoticConsolidation: 0.02,
  filtration: 0,
  osmosis: 0,
  porosity: 0.4,
  diffusivity: 0.05,
  initialHead: 10,
  inletConcentration: 100,
};
const flowing = { ...soil, filtration: 0.02, osmosis: 1e-4 };
const run = { end: 2, steps: 20, cells: 20 };

/** With no flow the salt only diffuses, and the head takes a share of it. */
function exact(timeOrder, x, t) {
  const [place, span] = [x ** 0.7, 4 ** 0.7];
  const from = (distance, coefficient) =>
    invert((p) => {
      const root = pow(div(pow(p, timeOrder), coefficient), 0.5);
      return div(sinhRatio(root, span - distance, span), p);
    }, t);
  const [salt, inlet, outlet] = [from(place, 0.125), from(place, 0.3), from(span - place, 0.3)];
  const share = 0.02 / (0.3 - 0.125);
  return [10 * (1 - inlet - outlet) + share * 100 * (salt - inlet), 100 * salt];
}

test.each([0.3, 0.6, 1])("at time order %f the graded scheme is second order", (timeOrder) => {
  const sensors = [0.01, 0.3, 1, 3.9].map((x) => ({ point: [x], times: [2, 0.77] }));
  const errors = [50, 100, 200].map((n) => {
    const { readings } = consolidate(
      { ...soil, timeOrder },
      { end: 2, steps: n, cells: n, sensors },
    );
    const misses = sensors.flatMap(({ point, times }, s) =>
      times.flatMap((t, k) => {
        const [head, salt] = exact(timeOrder, point[0], t);
        return [readings[s].head[k] - head, readings[s].concentration[k] - salt];
      }),
    );
    return Math.max(...misses.map(Math.abs));
  });
  expect(observedOrder(errors)).toBeGreaterThan(1.9);
  expect(errors[2]).toBeLessThan(0.01);
});

test("the graded scheme keeps the salt in bounds on any grid", () => {
  const sensors = [0.05, 0.5, 3].map((x) => ({ point: [x], times: [1e-4, 0.1, 1.3] }));
  for (const timeOrder of [0.1, 0.6, 1]) {
    for (const initialHead of [-300, 10, 1000]) {
      for (const [cells, steps] of [
        [1, 1],
        [3, 40],
        [300, 3],
        [30, 30],
      ]) {
        let highest = 0;
        const onProgress = ({ concentration }) => {
          highest = Math.max(highest, ...concentration);
        };
        const options = { end: 2, cells, steps, sensors, onProgress };
        const result = consolidate({ ...flowing, timeOrder, initialHead }, options);
        expect(result).toMatchObject({ status: "converged", lowestConcentration: 0, warnings: [] });
        expect(highest).toBeLessThan(100 + 1e-9);
        expect(result.readings.every((read) => read.concentration.every((c) => c >= 0))).toBe(true);
      }
    }
  }
});

test("Crank-Nicolson warns of negative salt, and leaves it in the result", () => {
  const result = consolidate(
    { ...flowing, initialHead: 100 },
    { ...run, scheme: "crank-nicolson" },
  );
  expect(result.warnings).toMatchObject([{ code: "negative-concentration" }]);
  expect(Math.min(...result.concentration)).toBeLessThan(0);
});

test("Crank-Nicolson reads linearly between nodes and steps", () => {
  const heads = [];
  const { readings } = consolidate(flowing, {
    ...run,
    scheme: "crank-nicolson",
    sensors: [{ point: [0.25], times: [0.53, 0] }],
    onProgress: ({ head }) => heads.push(0.75 * head[1] + 0.25 * head[2]),
  });
  expect(readings[0].head[0]).toBeCloseTo(0.7 * heads[4] + 0.3 * heads[5], 12);
  expect(readings[0].head[1]).toBe(10);
});

test.each(["graded", "crank-nicolson"])("a stopped %s run keeps what it had read", (scheme) => {
  const controller = new AbortController();
  const options = { ...run, scheme, sensors: [{ point: [1], times: [0.05, 1.9] }] };
  const onProgress = ({ step }) => step === 10 && controller.abort();
  const stopped = consolidate(flowing, { ...options, onProgress, signal: controller.signal });
  expect(stopped.status).toBe("aborted");
  expect([...stopped.readings[0].head]).toEqual([
    consolidate(flowing, options).readings[0].head[0],
    NaN,
  ]);
});

test("bad arguments are named", () => {
  expect(() => consolidate({ ...soil, timeOrder: 1.5 }, run)).toThrow(/timeOrder.*1.5/);
  expect(() => consolidate({ ...soil, osmosis: undefined }, run)).toThrow(/osmosis.*undefined/);
  expect(() => consolidate(soil, { ...run, cells: 2.5 })).toThrow(/cells.*2.5/);
  expect(() => consolidate(soil, { ...run, scheme: "euler" })).toThrow(/"euler"/);
  expect(() => consolidate(soil, { ...run, sensors: [{ point: [5], times: [1] }] })).toThrow(
    /\[5\]/,
  );
  expect(() => consolidate(soil, { ...run, sensors: [{ point: [1], times: [3] }] })).toThrow(
    /is 3/,
  );
});

test.each(["graded", "crank-nicolson"])(
  "a %s batch gives each soil its own result, however it is cut",
  (scheme) => {
    const soils = [
      flowing,
      { ...flowing, initialHead: 1e308, filtration: 1e10 },
      { ...flowing, timeOrder: 1, length: 2 },
      // So fast a flow that Crank-Nicolson's matrix needs pivoting.
      { ...flowing, initialHead: 1e4 },
      { ...flowing, spaceOrder: 0.9, timeOrder: 0.2 },
    ];
    for (const cells of [1, 20, 21]) {
      const options = { ...run, cells, scheme, sensors: [{ point: [1], times: [0.05, 2] }] };
      const alone = soils.map((member) => consolidate(member, options));
      if (cells > 1)
        expect(alone.map(({ status }) => status === "not-finite")).toEqual([
          false,
          true,
          false,
          false,
          false,
        ]);
      for (const from of [0, 1, 5]) {
        expect(consolidateMany(soils.slice(from), options)).toEqual(alone.slice(from));
      }
    }
  },
);

test("a batch names a bad soil, and heeds its signal", () => {
  expect(() => consolidateMany([soil, { ...soil, timeOrder: 1.5 }], run)).toThrow(/timeOrder.*1.5/);
  const stopped = consolidateMany([soil, soil, soil], { ...run, signal: AbortSignal.abort() });
  expect(stopped.map(({ status }) => status)).toEqual(["aborted", "aborted", "aborted"]);
});
