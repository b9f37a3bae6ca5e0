import { expect, test } from "vitest";
import { axisOf } from "./axis.ts";
import { thinCloud, thinLine } from "./thin.ts";

const x = new Float64Array(300_000).map((_, k) => k / 125);
const y = x.map((_, k) => (k === 123_457 ? 790 : 300 + 200 * Math.sin(k * k)));

test("a thinned cloud keeps its outlier, and covers its whole width", () => {
  const spots = thinCloud(x, y, 5000);
  expect(spots.length).toBeLessThanOrEqual(5000);
  expect(spots).toContainEqual([123_457 / 125, 790]);
  expect(new Set(spots.map(([at]) => Math.floor(at / 24))).size).toBe(100);
});

test("a thinned line keeps its peak", () => {
  const spots = thinLine(x, y, 4);
  expect(spots.length).toBeLessThanOrEqual(1200);
  expect(spots).toContainEqual([123_457 / 125, 790]);
});

test.each([
  [[0, 1], false, "0 0.2 0.4 0.6 0.8 1"],
  [[1e6, 1e6 + 0.002], false, "1000000 1000000.0005 1000000.001 1000000.0015 1000000.002"],
  [[0, 0], false, "−1 −0.5 0 0.5 1"],
  [[0.9, 30], true, "1 2 5 10 20"],
  [[5e-4, 20], true, "0.001 0.01 0.1 1 10"],
])("the ticks of %j (log: %s)", (extent, log, expected) => {
  expect(
    axisOf("u", extent, { log })
      .ticks.map(({ text }) => text)
      .join(" "),
  ).toBe(expected);
});
