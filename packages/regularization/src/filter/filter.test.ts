import { solveTridiagonal } from "@frac/linalg";
import { expect, test } from "vitest";
import { exponentialKernel, fourierFilter, sidewaysWidth, sigmoidHomotopy } from "../index.ts";

const times = Array.from({ length: 50 }, (_, n) => (n + 1) / 50);

/** C = cosh(lx) and S = (1 − C)/l² for l = (iξ)^¼, damped by the kernel. */
function sideways(x, width) {
  const size = (xi) => xi ** 0.25 * Math.sqrt(exponentialKernel(width)(xi));
  const C = (xi) => {
    const [a, b] = [Math.cos, Math.sin].map((part) => x * size(xi) * part(Math.PI / 8));
    return [Math.cosh(a) * Math.cos(b), Math.sinh(a) * Math.sin(b)];
  };
  const S = (xi) => {
    const [re, im] = C(xi);
    const scale = Math.SQRT1_2 / size(xi) ** 2;
    return xi === 0 ? (-x * x) / 2 : [scale * (1 - re - im), scale * (re - 1 - im)];
  };
  return { C, S };
}

/** u(0, t) for D^½ u = u_xx + t(1 − t), u_x(0) = 0, u(1) = sin 2πt, by the L1 scheme. */
function boundaryRecord() {
  const sigma = Math.sqrt(50) / (Math.sqrt(Math.PI) / 2);
  const off = Array(98).fill(-1e4);
  const diagonal = Array.from({ length: 99 }, (_, j) => sigma + (j ? 2e4 : 1e4));
  const u = [new Float64Array(99)];
  for (const t of times) {
    const n = u.length;
    const right = u[n - 1].map((value, j) => {
      let past = value;
      for (let i = 2; i <= n; i++)
        past -= (i ** 0.5 - (i - 1) ** 0.5) * (u[n - i + 1][j] - u[n - i][j]);
      return sigma * past + t * (1 - t);
    });
    right[98] += 1e4 * Math.sin(2 * Math.PI * t);
    u.push(solveTridiagonal({ lower: off, diagonal, upper: off }, right));
  }
  return u.slice(1).map((state) => state[0]);
}

test("a tone is multiplied by the symbol at its angular frequency, with the right phase", () => {
  const tone = times.map((t) => Math.cos(2 * Math.PI * t));
  const result = fourierFilter(tone, { step: 0.02, symbol: sideways(1, 0.05).C });
  times.forEach((t, n) => {
    expect(result[n]).toBeCloseTo(
      1.794270592034 * tone[n] - 1.03514412491 * Math.sin(2 * Math.PI * t),
      10,
    );
  });
});

test("two filters continue sub-diffusion sideways, with and without padding", () => {
  const record = boundaryRecord();
  const source = times.map((t) => t * (1 - t));
  expect(record[24]).toBeCloseTo(0.35478383, 7);
  const continued = (x, width, padding?) => {
    const { C, S } = sideways(x, width);
    const forced = fourierFilter(source, { step: 0.02, symbol: S, padding });
    return fourierFilter(record, { step: 0.02, symbol: C, padding }).map((v, n) => v + forced[n]);
  };
  const error = (v) =>
    Math.hypot(...times.map((t, n) => v[n] - Math.sin(2 * Math.PI * t))) / 50 ** 0.5;
  expect(continued(0.6, sidewaysWidth({ noise: 0.01, bound: 1 }))[24]).toBeCloseTo(0.249531, 6);
  expect(continued(1, 0.05)[49]).toBeCloseTo(0.111569, 6);
  expect(error(continued(1, 0.05))).toBeCloseTo(0.069822, 6);
  expect(error(continued(1, 0.05, 400))).toBeCloseTo(0.046858, 6);
});

test("mirroring removes the jump between the ends", () => {
  const halfWave = times.map((t) => Math.cos(Math.PI * (t - 0.01)));
  const result = fourierFilter(halfWave, {
    step: 0.02,
    symbol: exponentialKernel(0.1),
    padding: "mirror",
  });
  for (let n = 0; n < 50; n++)
    expect(result[n] * (1 + 0.01 * Math.PI ** 2)).toBeCloseTo(halfWave[n], 13);
});

test("the width rules and the homotopy schedule give their known values", () => {
  expect(sidewaysWidth({ noise: 0.01, bound: 1 })).toBeCloseTo(0.0235764621, 9);
  expect(sidewaysWidth({ noise: 0.01, bound: 1, at: "end" })).toBeCloseTo(0.2143827124, 9);
  const { weight, damping } = sigmoidHomotopy(0);
  expect(weight).toBeCloseTo(0.98901306, 8);
  expect(damping).toBeCloseTo(weight / (1 - weight), 10);
  expect(sigmoidHomotopy(8, { midpoint: 8 })).toEqual({ weight: 0.5, damping: 1 });
  expect(sigmoidHomotopy(5000)).toEqual({ weight: 0, damping: 0 });
});

test("bad arguments are named", () => {
  expect(() => sidewaysWidth({ noise: 2, bound: 1 })).toThrow("above 1, but is 0.5");
  expect(() => sidewaysWidth({ noise: 1, bound: 2, at: "end" })).toThrow("above e");
  expect(() => fourierFilter([1, 2], { symbol: (xi) => 1 / xi })).toThrow(
    "Infinity at frequency 0",
  );
  expect(() => fourierFilter([1, 2], { symbol: () => 1, padding: 1 })).toThrow("padding");
  expect(() => fourierFilter([1, NaN], { symbol: () => 1 })).toThrow("samples[1]");
  expect(() => sigmoidHomotopy(-1)).toThrow("iteration");
});
