import { distance } from "@frac/linalg";
import { expect, test } from "vitest";
import { coupledDiffusion } from "../index.ts";
import { tensorDiffusion } from "./divergence.ts";
import { gradientStencil, MirroredImage } from "./stencil.ts";

const shape = [20, 28];
const imageOf = (value, [rows, columns] = shape) =>
  new Float64Array(rows * columns).map((_, p) => value(Math.floor(p / columns), p % columns));
const total = (values) => values.reduce((sum, value) => sum + value);
const clean = imageOf((i, j) => (i + j < 24 ? 0.2 : 0.8));
const noisy = imageOf(
  (i, j) => clean[28 * i + j] + 0.1 * Math.sin(1.3 * i * i + 0.7 * j * j + i * j),
);

test("the tensor stencil is exact on a quadratic, and loses nothing through the border", () => {
  const out = imageOf(() => 0);
  const constant = [2, 0.5, 1].map((entry) => imageOf(() => entry));
  tensorDiffusion(
    shape,
    constant,
    imageOf((i, j) => i * i + 3 * i * j + 2 * j * j),
    out,
  );
  expect(out[5 * 28 + 7]).toBe(11);
  tensorDiffusion(shape, [clean, imageOf((i, j) => Math.sin(i * j) / 5), noisy], noisy, out);
  expect(total(out)).toBeCloseTo(0, 12);
});

test("the fractional gradient gives a ramp's slope, and falls off as its kernel does", () => {
  const out = imageOf(() => 0);
  new MirroredImage(shape, 3)
    .load(imageOf((i, j) => 2 * i + 5 * j))
    .apply(gradientStencil(0.5, 3), out);
  expect(out[10 * 28 + 10]).toBeCloseTo(2, 12);
  new MirroredImage(shape, 3)
    .load(imageOf((i, j) => +(i === 10 && j === 10)))
    .apply(gradientStencil(0.5, 3), out);
  expect(out[8 * 28 + 10] / out[9 * 28 + 10]).toBeCloseTo(2 ** -2.5, 12);
});

test("with even diffusion a cosine follows the recurrence of its two amplitudes", () => {
  const wave = imageOf((_, j) => Math.cos((3 * Math.PI * (j + 0.5)) / 28));
  const decay = 2 - 2 * Math.cos((3 * Math.PI) / 28);
  let [x, y] = [1, 0];
  for (let n = 0; n < 30; n++)
    [x, y] = [x - 0.1 * (decay * x + 0.2 * y), y + 0.1 * (x - 1 - decay * y)];
  const even = { contrast: Infinity, textureContrast: Infinity };
  const result = coupledDiffusion(wave, { shape, ...even, coupling: 0.2, iterations: 30 });
  expect(result.status).toBe("completed");
  expect(
    distance(
      result.x,
      wave.map((value) => x * value),
    ),
  ).toBeLessThan(1e-12);
  expect(
    distance(
      result.texture,
      wave.map((value) => y * value),
    ),
  ).toBeLessThan(1e-12);
});

test.each([{}, { order: 1 }, { falloff: "exponential" }])(
  "%o halves the noise untuned, in any units",
  (options) => {
    const { x, status, sigma } = coupledDiffusion(noisy, { shape, ...options });
    expect(status).toBe("converged");
    expect(sigma / (0.1 / Math.SQRT2)).toBeCloseTo(1, 0);
    expect(distance(x, clean)).toBeLessThan(distance(noisy, clean) / 2);
    expect(total(x)).toBeCloseTo(total(noisy), 9);
    const bytes = coupledDiffusion(
      noisy.map((value) => 255 * value + 3),
      { shape, ...options },
    );
    expect(
      distance(
        bytes.x,
        x.map((value) => 255 * value + 3),
      ),
    ).toBeLessThan(1e-8);
  },
);

test("rows and columns are treated alike, even when the stencils are wider than the image", () => {
  const value = (i, j) => Math.sin(i * i + 3 * j);
  const options = { sigma: 1, iterations: 10 };
  const wide = coupledDiffusion(imageOf(value, [2, 7]), { shape: [2, 7], ...options }).x;
  const tall = coupledDiffusion(
    imageOf((i, j) => value(j, i), [7, 2]),
    { shape: [7, 2], ...options },
  ).x;
  expect(
    distance(
      wide,
      imageOf((i, j) => tall[2 * j + i], [2, 7]),
    ),
  ).toBeLessThan(1e-12);
});

test("an image with no noise comes back as it was", () => {
  const { x, status } = coupledDiffusion(clean, { shape });
  expect(status).toBe("converged");
  expect(distance(x, clean)).toBeLessThan(1e-12);
});

test.each([
  ["iteration-limit", { maxIterations: 2 }],
  ["aborted", { signal: AbortSignal.abort() }],
  ["noise-not-reached", { contrast: 1e-9, falloff: "exponential" }],
  ["diverged", { coupling: 100, iterations: 200 }],
  ["converged", { iterations: 200, tolerance: 1e-3 }],
])("a run can end as %s", (status, options) => {
  expect(coupledDiffusion(noisy, { shape, ...options }).status).toBe(status);
});

test.each([
  [{ shape: [20, 27] }, /image must have 540 entries/],
  [{ shape: [560] }, /shape must be \[rows, columns\]/],
  [{ order: 1.5 }, /order must be in \(0, 1\], but is 1.5/],
  [{ step: 0.25 }, /step must be above 0 and below 0.25/],
  [{ contrast: 0 }, /contrast must be above 0/],
  [{ smoothing: -1 }, /smoothing must be from 0/],
  [{ iterations: "gcv" }, /iterations must be a whole number/],
  [{ detector: () => [1] }, /detector\(smoothed\) must have 560 entries/],
])("%o is refused", (options, message) => {
  expect(() => coupledDiffusion(noisy, { shape, ...options })).toThrow(message);
});
