import { expect, test } from "vitest";
import { haarHelmholtz } from "./helmholtz.ts";

const { sin, cos, PI, SQRT2 } = Math;
// A plane wave with k² = 2, on an oblong.
const wave = {
  x: [0, 2],
  y: [0, 0.7],
  wavenumber: SQRT2,
  left: sin,
  right: (y) => sin(2 + y),
  bottom: sin,
  top: (x) => sin(x + 0.7),
};
const quiet = { left: 0, right: 0, bottom: 0, top: 0, source: 1, level: 2 };

test("the solution and its flux are of second order", () => {
  const [coarse, fine] = [3, 4].map((level) => haarHelmholtz({ ...wave, level }));
  expect(fine.status).toBe("converged");
  for (const error of [(u) => u.at(1, 0.35) - sin(1.35), (u) => u.slope(1) - cos(1)]) {
    expect(Math.abs(error(fine))).toBeLessThan(1e-3);
    expect(Math.log2(error(coarse) / error(fine))).toBeGreaterThan(1.9);
  }
});

test("a rectangle may lie anywhere", () => {
  const u = (x, y) => x * x * y + sin(x + y);
  const sides = {
    left: (y) => u(1, y),
    right: (y) => u(2, y),
    bottom: (x) => u(x, -1),
    top: (x) => u(x, -0.3),
  };
  const source = (x, y) => 2 * y + 2 * x * x * y;
  const found = haarHelmholtz({ x: [1, 2], y: [-1, -0.3], wavenumber: SQRT2, source, ...sides });
  expect(found.at(1.4, -0.6)).toBeCloseTo(u(1.4, -0.6), 3);
  expect(found.slope(1.4)).toBeCloseTo(1.4 ** 2 + cos(0.4), 2);
  expect(() => found.at(0.5, -0.6)).toThrow("x must be in [1, 2]");
});

test("differences agree with given second derivatives, and stay on the side", () => {
  const bottom = (x) => (x < 0 || x > 2 ? Number.NaN : sin(x));
  const found = haarHelmholtz({ ...wave, level: 1, bottom });
  const given = (second) => haarHelmholtz({ ...wave, level: 1, bottom: { value: sin, second } });
  expect(found.at(1, 0.3)).toBeCloseTo(given((x) => -sin(x)).at(1, 0.3), 9);
  expect(found.at(1, 0.3)).not.toBeCloseTo(given(() => 0).at(1, 0.3), 2);
});

test("a resonance is refused, and a near one flagged", () => {
  expect(() => haarHelmholtz({ ...quiet, wavenumber: PI * SQRT2 })).toThrow(/resonant.*\(1,1\)/);
  expect(haarHelmholtz({ ...quiet, wavenumber: 4.45 }).status).toBe("near-resonance");
  expect(haarHelmholtz({ ...quiet, wavenumber: 4 }).status).toBe("converged");
});

test("a jump at a corner is flagged", () => {
  expect(haarHelmholtz({ ...quiet, wavenumber: 1, top: 1 }).status).toBe("corner-mismatch");
});

test.each([
  [{ level: 5 }, /level.*5/],
  [{ x: [0, 0] }, /x must be/],
  [{ wavenumber: 90 }, /wavenumber.*90/],
  [{ left: () => Number.NaN }, /left/],
  [{ source: Infinity }, /source/],
  [{ top: undefined }, /top/],
])("refuses %o", (bad, message) => {
  expect(() => haarHelmholtz({ ...wave, ...bad })).toThrow(message);
});
