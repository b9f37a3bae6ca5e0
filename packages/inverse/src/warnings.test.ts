import { expect, test } from "vitest";
import { decay, experiment, noise } from "../test/synthetic.ts";
import { fit } from "./index.ts";

const codes = ({ warnings }) => warnings.map(({ code, parameters }) => `${code} ${parameters}`);
const { model, unknowns, readings } = decay(100);
const clean = readings(0.02, noise(0, 100));

test("a sound fit has no warning", () =>
  expect(codes(fit(model, clean, { unknowns }))).toEqual([]));

test("a value on its bound", () => {
  const bounded = unknowns.with(1, { name: "k", guess: 0.5, max: 0.97 });
  const result = fit(model, clean, { unknowns: bounded });
  expect(codes(result)).toEqual(["on-bound k"]);
  expect(result.estimates[1].interval[1]).toBe(0.97);
});

test.each([
  ["exactly", ([a, b, c], t) => a * b * t + c, ["not-identifiable a,b"]],
  ["nearly", ([a, b, c], t) => a * t + b * t ** 1.001 + c, ["not-identifiable a,b"]],
  ["with no effect", ([a, , c], t) => a * t + c, ["not-identifiable b"]],
])("unknowns that the data leave open, %s", (_, curve, expected) => {
  const own = experiment(curve, { a: 1, b: 2, c: 3 }, 100);
  const bounded = own.unknowns.map((unknown) => ({ ...unknown, min: -50, max: 50 }));
  const result = fit(own.model, own.readings(0.05, noise(0, 100)), { unknowns: bounded });
  expect(codes(result).filter((code) => !code.startsWith("on-bound"))).toEqual(expected);
});

test("a model that lacks something", () => {
  const line = experiment(([a, b], t) => a + b * t, { a: 1, b: -1 }, 100);
  expect(codes(fit(line.model, clean, { unknowns: line.unknowns }))).toEqual([
    "structured-residuals a,b",
  ]);
});

test("a sigma that is too small", () => {
  const stated = (sigma) => codes(fit(model, [{ ...clean[0], sigma }], { unknowns }));
  expect([stated(0.02), stated(0.005)]).toEqual([[], ["sigma-too-small a,k,c"]]);
});

test("a fixed grid that is too coarse for the data", () => {
  const family = {
    start: 4,
    axes: [{ coarser: (n) => n / 2 }],
    affordable: () => true,
    model: (n) => ({ predict: ([a, k, c]) => model.predict([a, k, c + 1 / n ** 2]) }),
  };
  const result = fit(family, clean, { unknowns });
  expect(codes(result)).toEqual(["grid-shift c"]);
  expect(result.estimates[2].gridShift).toBeCloseTo(1 / 16, 4);
});

test("a · sin(bt): a local search fails in plain sight, and a global start finds (2, 2)", () => {
  const times = Array.from({ length: 1000 }, (_, k) => (2 * Math.PI * k) / 1000);
  const wave = { predict: ([a, b]) => times.map((t) => a * Math.sin(b * t)) };
  const errors = noise(0, 1000);
  const data = [{ values: wave.predict([2, 2]).map((y, k) => y + 0.01 * errors[k]) }];
  const box = ["a", "b"].map((name) => ({ name, guess: 1, min: 0, max: 10 }));
  expect(codes(fit(wave, data, { unknowns: box }))).toContain("structured-residuals a,b");
  for (const seed of [0, 1, 2]) {
    const result = fit(wave, data, { unknowns: box, start: "global", seed });
    expect(result.estimates.map(({ value }) => value)).toEqual([
      expect.closeTo(2, 2),
      expect.closeTo(2, 2),
    ]);
    expect(codes(result)).toEqual(["several-minima a,b"]);
    expect(result.warnings[0].message).toContain("clearly worse");
  }
});

test("two minima that fit equally well", () => {
  const even = experiment(([a, b], t) => a * a * t + b, { a: 2, b: 1 }, 50);
  const result = fit(even.model, even.readings(0.1, noise(0, 50)), {
    unknowns: even.unknowns,
    start: "global",
  });
  expect(codes(result)).toEqual(["several-minima a"]);
  expect(result.otherMinima[0].x[0]).toBeCloseTo(-result.estimates[0].value, 3);
  expect(result.warnings[0].message).toContain("about as well");
});

test.each(["huber", "absolute"])(
  "the %s loss shrugs off spikes that ruin least squares",
  (loss) => {
    const spiked = readings(
      0.01,
      noise(0, 100).map((e, k) => (k % 20 === 9 ? 900 : e)),
    );
    const offset = (options) => fit(model, spiked, { unknowns, ...options }).estimates[2].value;
    expect(Math.abs(offset({}) - 0.5)).toBeGreaterThan(0.2);
    expect(Math.abs(offset({ loss }) - 0.5)).toBeLessThan(0.01);
  },
);

test("an abort keeps the best estimate so far", () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = (progress) => seen.push(progress) === 2 && controller.abort();
  const result = fit(model, clean, { unknowns, onProgress, signal: controller.signal });
  expect([result.status, result.rms]).toEqual(["aborted", seen[1].rms]);
  expect(seen[1].rms).toBeLessThan(seen[0].rms);
});
