import {
  cantor,
  carpet,
  cubatureRule,
  gasket,
  selfSimilarSet,
  snowflake,
  tetrahedron,
  unitInterval,
} from "@frac/ifs-graphs";
import { distance } from "@frac/linalg";
import { expect, test } from "vitest";
import { capacityOf, soundSoftScreen } from "../index.ts";

const quarters = [0, 1, 2, 3].map((k) => ({ scale: 0.5, shift: [(k & 1) / 2, (k >> 1) / 2] }));
const square = selfSimilarSet({ maps: quarters });
const triangle = { set: gasket(), wavenumber: 5, level: 3 };
const screen = soundSoftScreen(triangle);
const DOWN = [0, 1, -1];

/** The potential of the unit square with unit density, in closed form. */
function squarePotential([x, y, z]) {
  const corner = (a, b) => {
    const r = Math.hypot(a, b, z);
    const log = (p, q) => (p === 0 ? 0 : p * Math.asinh(q / Math.hypot(p, z)));
    return log(a, b) + log(b, a) - (z === 0 ? 0 : z * Math.atan((a * b) / (z * r)));
  };
  return corner(1 - x, 1 - y) - corner(-x, 1 - y) - corner(1 - x, -y) + corner(-x, -y);
}

test("the triangle's first entry is that of an independent code", () => {
  expect(distance(screen.entry(0, 0), [0.003718442771, 0.000537960457])).toBeLessThan(1e-11);
  expect(screen.entry(2, 20)).toEqual(screen.entry(20, 2));
});

test("the entries of a coarse mesh are sums of a fine one's, even at an element a wavelength", () => {
  const [coarse, fine] = [0, 3].map((level) => soundSoftScreen({ ...triangle, level }));
  const sum = [0, 0];
  for (let k = 0; k < 27 * 27; k++) {
    for (const part of [0, 1]) sum[part] += fine.entry(k % 27, Math.floor(k / 27))[part];
  }
  expect(distance(coarse.entry(0, 0), sum)).toBeLessThan(2e-9);
  expect(coarse.warnings[0]).toMatch(/1\.3 elements a wavelength/);
  expect(fine.warnings).toEqual([]);
});

test("the near field is right far from, close to and on a square", () => {
  // Four equal elements share one density, which the square's energy gives.
  const energy = 4 * Math.asinh(1) - (4 * (Math.SQRT2 - 1)) / 3;
  const wave = soundSoftScreen({ set: square, wavenumber: 0, level: 1 }).scatter(DOWN);
  const points = [
    [5, -3, 2],
    [0.3, 0.6, 0.1],
    [0.3, 0.6, -1e-6],
    [0.3, 0.6, 0],
    [0.5, 0.5, 0],
    [0, 0, 0],
    [1.001, 0.4, 0],
  ];
  const exact = points.flatMap((point) => [1 - squarePotential(point) / energy, 0]);
  expect(distance(wave.totalField(points), exact)).toBeLessThan(3e-8);
});

test("the near field tends to the far field", () => {
  const wave = screen.scatter(DOWN);
  const r = 2e6 * Math.PI;
  const distant = wave.scatteredField([[0.6 * r, 0, 0.8 * r]]).map((value) => r * value);
  expect(distance(distant, wave.farField([[3, 0, 4]]))).toBeLessThan(1e-6);
});

test("the tree of clusters gives the plain sum over a snowflake's turned elements", () => {
  const set = snowflake();
  const flake = soundSoftScreen({ set, wavenumber: 5, level: 3, tolerance: 1e-3 });
  const wave = flake.scatter(DOWN);
  const {
    coordinates: [xs, ys],
    weights,
  } = cubatureRule(set, { order: 14 });
  for (const point of [
    [0.2, 0.1, 0.3],
    [1.3, 0.2, 0],
    [2, 3, -2],
  ]) {
    const sum = [0, 0];
    for (const [
      m,
      {
        map: {
          matrix: [a, b, c, d],
          shift,
        },
        mass,
      },
    ] of flake.elements.entries()) {
      for (const [k, weight] of weights.entries()) {
        const r = distance(point, [
          a * xs[k] + b * ys[k] + shift[0],
          c * xs[k] + d * ys[k] + shift[1],
          0,
        ]);
        const [re, im] = wave.density
          .slice(2 * m, 2 * m + 2)
          .map((part) => (part * mass * weight) / (4 * Math.PI * r));
        sum[0] -= re * Math.cos(5 * r) - im * Math.sin(5 * r);
        sum[1] -= re * Math.sin(5 * r) + im * Math.cos(5 * r);
      }
    }
    for (const tolerance of [1e-2, 1e-8]) {
      expect(distance(wave.scatteredField([point], { tolerance }), sum)).toBeLessThan(tolerance);
    }
  }
});

test("the barycentre rule serves elements of several sizes", () => {
  const wave = soundSoftScreen({
    set: snowflake(),
    wavenumber: 5,
    level: 3,
    quadrature: "barycentre",
  }).scatter(DOWN);
  // Within a second-order rule's error, (1/9)² of the field, of the converged value.
  expect(distance(wave.farField([DOWN]), [-0.60324873, 1.20560507])).toBeLessThan(1.35 / 81);
});

const skew = selfSimilarSet({
  maps: [
    { scale: 0.45, rotate: 10, shift: [0, 0] },
    { scale: 0.4, rotate: -25, reflect: true, shift: [0.7, 0.3] },
    { scale: 0.35, shift: [0.1, 0.7] },
  ],
});

test.each([
  { name: "the dust", set: cantor({ axes: 2 }), level: 2 },
  { name: "a set with no symmetry", set: skew, level: 2 },
])("$name conserves energy and is reciprocal", ({ set, level }) => {
  const assembled = soundSoftScreen({ set, wavenumber: 4, level });
  const [there, back] = [DOWN, [-1, -2, -0.5]].map((direction) => assembled.scatter(direction));
  expect(there.status).toBe("converged");
  expect(there.crossSection() / (Math.PI * there.farField([DOWN])[1])).toBeCloseTo(1, 7);
  expect(distance(there.farField([[1, 2, 0.5]]), back.farField([[0, -1, 1]]))).toBeLessThan(1e-8);
});

test("the capacity scales with the set, and depends on neither its weights nor its maps", () => {
  const maps = quarters.map(({ shift: [x, y] }, k) => ({
    scale: 0.5,
    // The first quarter is mirrored, which changes the map but not its image.
    reflect: k === 0,
    shift: [3 * x, k === 0 ? 1.5 : 3 * y],
  }));
  const set = selfSimilarSet({ maps, weights: [1, 2, 3, 4] });
  expect(capacityOf({ set, level: 3 }).capacity / 3).toBeCloseTo(0.35765628, 7);
});

test("a mesh may be given by its size, and similar pairs are integrated once", () => {
  const sized = soundSoftScreen({ set: carpet(), wavenumber: 0, size: 0.2, tolerance: 1e-3 });
  expect(sized.elements.length).toBe(64);
  // The offsets (i, j) with 0 ≤ j ≤ i ≤ 8.
  expect(sized.classes).toBe(45);
});

test("progress is reported, and a stopped assembly or solve says so", () => {
  const controller = new AbortController();
  const onProgress = ({ rows }) => rows === 3 && controller.abort();
  const stopped = soundSoftScreen({ ...triangle, onProgress, signal: controller.signal });
  expect(stopped.status).toBe("aborted");
  expect(() => stopped.scatter(DOWN)).toThrow(/stopped/);
  expect(capacityOf({ set: square, level: 1, signal: controller.signal }).status).toBe("aborted");
  expect(screen.scatter(DOWN, { signal: controller.signal }).status).toBe("aborted");
  expect(screen.scatter(DOWN, { maxIterations: 2 }).status).toBe("iteration-limit");
});

test.each([
  [{ set: unitInterval() }, /in the plane/],
  [{ set: tetrahedron() }, /in the plane/],
  [{ set: cantor({ axes: 2, scale: 0.25 }) }, /dimension above 1/],
  [{ set: selfSimilarSet({ maps: [...quarters, quarters[0]] }) }, /overlap/],
  [{ wavenumber: -1 }, /wavenumber .* -1/],
  [{ wavenumber: 500 }, /elements a wavelength/],
  [{ level: 1.5 }, /level .* 1\.5/],
  [{ level: undefined }, /either level or size/],
  [{ size: 0.1 }, /either level or size/],
  [{ level: undefined, size: 0 }, /size .* 0/],
  [{ level: 9 }, /16380 elements/],
  [{ set: snowflake(), level: 4000 }, /16380 elements/],
  [{ tolerance: 0 }, /tolerance .* 0/],
  [{ quadrature: "gauss" }, /quadrature .*gauss/],
])("bad options are refused: %#", (options, message) => {
  expect(() => soundSoftScreen({ ...triangle, ...options })).toThrow(message);
});

test("bad directions and points are refused", () => {
  expect(() => screen.scatter([0, 0, 0])).toThrow(/direction must point/);
  expect(() => screen.scatter(DOWN).totalField([[0, 1]])).toThrow(/points\[0\] must be 3/);
  expect(() => screen.entry(0, -1)).toThrow(/-1/);
});
