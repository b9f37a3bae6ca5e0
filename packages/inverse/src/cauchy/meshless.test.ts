import { besselI, besselK } from "@frac/fractional-ops";
import { Random } from "@frac/optim";
import { expect, test } from "vitest";
import { fundamentalSolutions, planeMonomials, ringBessels, ringHarmonics } from "./bases.ts";
import { findInnerBoundary } from "./inner-boundary.ts";
import { solveLayers } from "./layers.ts";
import { solveCauchy } from "./meshless.ts";

const { sin, cos, exp, log, hypot, cosh, sinh, PI } = Math;
const round = (count, span = 2 * PI) => Array.from({ length: count }, (_, j) => (span * j) / count);
const harmonic = (degree, inner = 0.5) => ringHarmonics({ degree, radii: [inner, 1] });
const sources = round(40).map((t) => [3 * cos(t), 3 * sin(t)]);

/** Data on the ellipse x² / 1.44 + y² = 1, from u and its gradient. */
function onEllipse(field) {
  const boundary = (t) => 1 / hypot(cos(t) / 1.2, sin(t));
  const at = (t) => field(boundary(t) * cos(t), boundary(t) * sin(t));
  const flux = (t) =>
    ((at(t)[1] * cos(t)) / 1.44 + at(t)[2] * sin(t)) / hypot(cos(t) / 1.44, sin(t));
  return { boundary, value: (t) => at(t)[0], flux };
}
const smooth = (x, y) => [exp(x + y), exp(x + y), exp(x + y)];
const saddle = (x, y) => [1 + x * y, y, x];
const bowl = (x, y) => [x * x + log(hypot(x, y)), 2 * x + x / (x * x + y * y), y / (x * x + y * y)];

test.each([
  ["monomials", smooth, { basis: planeMonomials({ degree: 12, length: 1.2 }), reaction: 2 }],
  ["Bessel", smooth, { basis: ringBessels({ degree: 12, reaction: 2, radii: [0.5, 1.2] }) }],
  ["K₀ sources", smooth, { basis: fundamentalSolutions({ sources, reaction: 2 }) }],
  ["logarithmic sources", saddle, { basis: fundamentalSolutions({ sources }) }],
  [
    "two bases",
    bowl,
    { basis: [harmonic(2), planeMonomials({ degree: 2 })], source: 2, inner: 0.5 },
  ],
])("%s continue data from an ellipse", (_, field, options) => {
  const solution = solveCauchy({ ...onEllipse(field), interior: [5, 30], ...options });
  expect(solution.status).toBe("converged");
  expect(solution.at(0.5, 0.4)).toBeCloseTo(field(0.5, 0.4)[0], 5);
});

test("a basis that cannot hold the solution says so", () => {
  const data = { boundary: 1, value: cos, flux: 0, inner: 0.8 };
  expect(solveCauchy({ ...data, basis: planeMonomials({ degree: 4 }) }).status).toBe("poor-fit");
});

const layers = [
  { inner: 0.92, conductivity: 80 },
  { inner: 0.87, conductivity: 1 },
];
const gain = (n) =>
  cosh(n * log(0.92)) * cosh(n * log(0.87 / 0.92)) +
  80 * sinh(n * log(0.92)) * sinh(n * log(0.87 / 0.92));
const scalp = (t) => cos(t) + 0.3 * sin(2 * t);
const cortexError = ({ trace }, angles) =>
  Math.max(
    ...angles.map((t) => Math.abs(trace(t).value - gain(1) * cos(t) - 0.3 * gain(2) * sin(2 * t))),
  );
const head = { boundary: 1, layers, value: scalp, flux: 0, basis: harmonic(6, 0.87) };

test("electrodes on half the scalp give the whole cortex", () => {
  expect(cortexError(solveLayers({ ...head, angles: round(50, PI) }), round(20))).toBeLessThan(
    1e-5,
  );
});

test("the automatic λ holds noise back", () => {
  const random = new Random(1);
  const value = round(100).map((t) => scalp(t) + 0.01 * random.normal());
  const noisy = { ...head, value, basis: harmonic(30, 0.87) };
  const [chosen, none] = [
    solveLayers({ ...noisy, sigma: 0.01 }),
    solveLayers({ ...noisy, lambda: 0 }),
  ];
  expect([chosen.status, none.status]).toEqual(["converged", "poor-fit"]);
  expect(cortexError(chosen, round(20))).toBeLessThan(0.03);
  expect(cortexError(none, round(20))).toBeGreaterThan(1);
});

test("three layers with a jump", () => {
  // u is ln r outside, 2 ln r + ln 0.8⁻¹ in the middle, and x inside.
  const jump = { value: (t) => 0.6 * cos(t) - log(0.36 / 0.8), flux: (t) => 5 * cos(t) - 2 / 0.6 };
  const three = [
    { inner: 0.8, conductivity: 2 },
    { inner: 0.6, conductivity: 1 },
    { inner: 0.5, conductivity: 5, jump },
  ];
  const { trace } = solveLayers({
    boundary: 1,
    value: 0,
    flux: 1,
    basis: harmonic(3),
    layers: three,
  });
  expect(trace(1)).toEqual({
    value: expect.closeTo(0.5 * cos(1), 8),
    flux: expect.closeTo(cos(1), 8),
  });
});

test("finds a disc off the centre, and flags what another degree does not confirm", () => {
  // u vanishes at distance 0.5 from (0.1, 0).
  const gap = (t) => hypot(cos(t) - 0.1, sin(t));
  const data = {
    boundary: 1,
    value: (t) => log(2 * gap(t)),
    flux: (t) => (1 - 0.1 * cos(t)) / gap(t) ** 2,
  };
  const [rough, fine] = [1, 12].map((degree) => solveCauchy({ ...data, basis: harmonic(degree) }));
  const { rays, status } = findInnerBoundary(fine, { value: 0, rays: [0, PI] });
  expect(status).toBe("converged");
  expect(rays.map(({ radius }) => radius)).toEqual([
    expect.closeTo(0.6, 6),
    expect.closeTo(0.4, 6),
  ]);
  const doubted = findInnerBoundary(fine, { value: 0, rays: [0], check: rough, tolerance: 1e-3 });
  expect(doubted.rays[0].status).toBe("ill-determined");
  expect(findInnerBoundary(fine, { value: 0, signal: AbortSignal.abort() }).status).toBe("aborted");
});

test("finds a disc from data with 1% noise", () => {
  const [i, k] = [besselI, besselK].map((bessel) => (r, order) => bessel(r, { order }));
  const random = new Random(0);
  const read = (exact) => round(64).map(() => exact * (1 + 0.01 * random.normal()));
  const value = read(i(1, 0) * k(0.5, 0) - k(1, 0) * i(0.5, 0));
  const flux = read(i(1, 1) * k(0.5, 0) + k(1, 1) * i(0.5, 0));
  const basis = ringBessels({ degree: 12, reaction: 1, radii: [0.5, 1] });
  const found = findInnerBoundary(solveCauchy({ basis, boundary: 1, value, flux, sigma: 0.01 }), {
    value: 0,
    rays: 8,
  });
  expect(found.status).toBe("converged");
  for (const { radius } of found.rays) expect(Math.abs(radius - 0.5)).toBeLessThan(0.02);
});

test("rays on which u is flat, or never takes the value, are flagged", () => {
  const solution = solveCauchy({ ...onEllipse(saddle), basis: planeMonomials({ degree: 2 }) });
  const value = (t) => 1 + 0.125 * Math.abs(sin(2 * t));
  const { rays, status } = findInnerBoundary(solution, { value, rays: [0, 1, 2] });
  expect(rays.map((ray) => ray.status)).toEqual(["ill-determined", "found", "no-root"]);
  expect(status).toBe("incomplete");
});

test.each([
  [{ flux: undefined }, /flux/],
  [{ value: [1, 2], angles: 3 }, /value must have 3/],
  [{ value: [1, Number.NaN] }, /value\[1\]/],
  [{ sigma: -1 }, /sigma/],
  [{ layers: layers.toReversed() }, /thickness of layers\[1\]/],
  [{ layers: [{ inner: 0.5, conductivity: 0 }] }, /conductivity/],
  [{ basis: fundamentalSolutions({ sources: [[1, 0]] }) }, /singular/],
])("refuses %o", (bad, message) => {
  expect(() => solveLayers({ ...head, ...bad })).toThrow(message);
});
