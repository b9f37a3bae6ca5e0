import { Random } from "@frac/optim";
import { expect, test } from "vitest";
import { haarCauchy } from "./haar-cauchy.ts";

const { sin, cos, SQRT2 } = Math;
// u = sin(x + y).
const wave = {
  x: [0, 2],
  y: [0, 0.7],
  wavenumber: SQRT2,
  level: 2,
  left: sin,
  right: (y) => sin(2 + y),
  bottom: sin,
  slope: cos,
};
const errorOf = ({ at }) =>
  Math.max(...[0.3, 0.7, 1, 1.4, 1.8].map((x) => Math.abs(at(x, 0.7) - sin(x + 0.7))));

test.each([{}, { rank: 45 }, { iterations: 40 }, { lambda: 0.01, scaling: {} }])(
  "continues a wave with %o",
  (options) => {
    const result = haarCauchy({ ...wave, ...options });
    expect(errorOf(result)).toBeLessThan(0.01);
  },
);

test("samples are placed in the rectangle's own coordinates, and the setting is reported", () => {
  const at = Array.from({ length: 41 }, (_, k) => 3 + k / 20);
  const slope = { at, values: at.map((x) => cos(x - 3)) };
  const found = haarCauchy({ ...wave, x: [3, 5], bottom: (x) => sin(x - 3), slope, rank: 45 });
  expect(errorOf({ at: (x, y) => found.at(x + 3, y) })).toBeLessThan(0.01);
  expect([found.rank, found.lambda]).toEqual([45, undefined]);
});

test.each([0, 1, 2])("noisy samples on every side, seed %i", (seed) => {
  const random = new Random(seed);
  const read = (f, length) => {
    const at = Array.from({ length: 61 }, (_, k) => length * (k / 60));
    return { at, values: at.map((z) => f(z) + 1e-3 * random.normal()) };
  };
  const data = {
    left: read(sin, 0.7),
    right: read(wave.right, 0.7),
    bottom: read(sin, 2),
    slope: read(cos, 2),
  };
  expect(errorOf(haarCauchy({ ...wave, ...data }))).toBeLessThan(0.02);
});

test("says when the sides contradict each other, and refuses bad input", () => {
  expect(haarCauchy({ ...wave, slope: 0 }).status).toBe("corner-mismatch");
  expect(() => haarCauchy({ ...wave, slope: { at: [0, 1], values: [1, 1] } })).toThrow(/slope/);
  expect(() => haarCauchy({ ...wave, lambda: 1, rank: 3 })).toThrow(/only one/);
  expect(() => haarCauchy({ ...wave, scaling: { rows: 0 } })).toThrow(/scaling.rows/);
});
