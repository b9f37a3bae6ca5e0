import { expect, test } from "vitest";
import {
  convolve,
  FourierPlan,
  fastLength,
  fft,
  inverseFft,
  inverseRealFft,
  multiplyToeplitz,
  realFft,
  ToeplitzOperator,
  withWorkspace,
} from "../index.ts";

const rough = (length, seed = 1) => Float64Array.from({ length }, (_, k) => Math.sin(seed + k * k));
const sum = (length, term) => Array.from({ length }, (_, k) => term(k)).reduce((a, b) => a + b);

function distance(actual, expected) {
  expect(actual.length).toBe(expected.length);
  return actual.reduce((most, value, k) => Math.max(most, Math.abs(value - expected[k])), 0);
}

function definition(z) {
  const n = z.length / 2;
  return z.map((_, at) =>
    sum(n, (j) => {
      const angle = (2 * Math.PI * ((j * (at >> 1)) % n)) / n + ((at % 2) * Math.PI) / 2;
      return z[2 * j] * Math.cos(angle) + z[2 * j + 1] * Math.sin(angle);
    }),
  );
}

test("every length, complex and real, matches the definition and comes back", () => {
  for (const n of [...Array.from({ length: 66 }, (_, k) => k + 1), 125, 211, 240, 256]) {
    const z = rough(2 * n);
    expect(distance(fft(z), definition(z))).toBeLessThan(1e-13);
    expect(distance(inverseFft(fft(z)), z)).toBeLessThan(1e-14);
    const real = z.filter((_, k) => k % 2 === 0);
    const bins = definition(z.map((v, k) => (k % 2 ? 0 : v))).slice(0, 2 * (n >> 1) + 2);
    expect(distance(realFft(real), bins)).toBeLessThan(1e-13);
    expect(distance(inverseRealFft(bins, n), real)).toBeLessThan(1e-14);
  }
});

test.each([65536, 100003])("a pure tone of %i points keeps its digits", (n) => {
  const angle = (j) => (2 * Math.PI * ((1234 * j) % n)) / n;
  const tone = new Float64Array(2 * n).map((_, k) => (k % 2 ? Math.sin : Math.cos)(angle(k >> 1)));
  expect(
    distance(
      fft(tone),
      tone.map((_, k) => (k === 2468 ? n : 0)),
    ) / n,
  ).toBeLessThan(2e-15);
});

test("a plan takes no more memory as it works, and refuses vectors that are not its own", () => {
  withWorkspace((workspace) => {
    const plan = new FourierPlan(workspace, 7);
    const data = workspace.vector(rough(14));
    workspace.vector(1e6);
    const { bytes } = workspace;
    plan.forward(data);
    plan.inverse(data);
    expect(distance(data.values, rough(14))).toBeLessThan(1e-14);
    expect(workspace.bytes).toBe(bytes);
    expect(() => plan.forward(workspace.vector(7))).toThrow("14 entries");
    withWorkspace((other) => expect(() => plan.forward(other.vector(14))).toThrow("different"));
  });
});

test.each([
  [1, 1],
  [3, 50],
  [33, 33],
  [200, 71],
])("convolution and Toeplitz products, %i by %i", (m, n) => {
  const [a, b, x, y] = [rough(m), rough(n, 2), rough(n, 3), rough(m, 4)];
  const full = Array.from({ length: m + n - 1 }, (_, k) => sum(m, (j) => a[j] * (b[k - j] ?? 0)));
  expect(distance(convolve(a, b), full)).toBeLessThan(1e-13);

  b[0] = a[0];
  const entry = (i, j) => (i >= j ? a[i - j] : b[j - i]);
  const product = y.map((_, i) => sum(n, (j) => entry(i, j) * x[j]));
  expect(distance(multiplyToeplitz({ column: a, row: b }, x), product)).toBeLessThan(1e-13);
  const out = new Float64Array(n);
  withWorkspace((w) => new ToeplitzOperator(w, { column: a, row: b }).applyTransposed(y, out));
  expect(
    distance(
      out,
      x.map((_, j) => sum(m, (i) => entry(i, j) * y[i])),
    ),
  ).toBeLessThan(1e-13);
});

test("integer arrays, symmetric matrices and padding lengths", () => {
  expect([...convolve(Int32Array.of(1, 2), [0.5, 1])]).toEqual([0.5, 2, 2]);
  expect(distance(multiplyToeplitz({ column: [2, -1, 0] }, [1, 1, 1]), [1, 0, 1])).toBeLessThan(
    1e-15,
  );
  expect([1, 7, 13, 97, 1025].map(fastLength)).toEqual([2, 8, 16, 100, 1080]);
});

test("bad arguments are named", () => {
  expect(() => fft([1, 2, 3])).toThrow("realFft");
  expect(() => realFft([])).toThrow("is 0");
  expect(() => inverseRealFft([1, 0], 4)).toThrow("spectrum");
  expect(() => convolve([], [1])).toThrow("has 0");
  expect(() => multiplyToeplitz({ column: [1], row: [2] }, [1])).toThrow("1 and 2");
});

test("a transform can be written into the caller's array", () => {
  const out = new Float64Array(4);
  expect(fft([1, 0, 3, 0], { out })).toBe(out);
  expect([...out]).toEqual([4, 0, -2, 0]);
  expect([...inverseFft(out, { out })].map(Math.abs)).toEqual([1, 0, 3, 0]);
  expect(() => fft([1, 0], { out })).toThrow("out must have 2");
});
