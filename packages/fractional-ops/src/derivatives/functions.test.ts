import { expect, test } from "vitest";
import { ofExp, ofPower, rieszOfBump } from "../../test/powers.ts";
import {
  caputo,
  fractalDerivative,
  fractionalIntegral,
  riemannLiouville,
  riesz,
} from "../index.ts";

function expectValue({ value, error, status }, exact, tolerance) {
  expect(status).toBe("converged");
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(tolerance * Math.max(1, Math.abs(exact)));
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(error + 1e-14 * Math.abs(exact));
}

test("the values that are often confused or missed", () => {
  const bell = (x) => Math.exp((-x * x) / 2);
  const half = { order: 0.5, at: 1 };
  expectValue(
    caputo((t) => t, { order: 0.9, at: 0.6 }),
    0.9987906107845398,
    1e-14,
  );
  expectValue(
    caputo((t) => t ** 3, { order: 0.6, at: 1 }),
    2.0126080321179067,
    1e-14,
  );
  expectValue(caputo(bell, half), -0.5397234000974808, 1e-14);
  expectValue(riemannLiouville(bell, half), 0.024466183450275524, 1e-14);
  expectValue(
    fractionalIntegral((x) => x * x - 1, half),
    -0.5265769446445725,
    1e-14,
  );
});

test.each([0.01, 0.5, 0.999999, 1, 1.000001, 1.5, 1.99, 2])(
  "order %f of an exponential, from either side, tempered or not",
  (order) => {
    for (const [sign, range] of [
      [1, { from: 1, at: 3 }],
      [-1, { side: "right", to: 1, at: -1 }],
    ]) {
      for (const tempering of [0, 1.5]) {
        const f = (t) => Math.exp((1 - tempering) * sign * (t - 1));
        const [options, fade] = [{ order, tempering, ...range }, Math.exp(-2 * tempering)];
        const tolerance = order > 1.1 ? 1e-10 : 1e-12;
        expectValue(caputo(f, options), fade * ofExp(order, 2, Math.ceil(order)), tolerance);
        expectValue(riemannLiouville(f, options), fade * ofExp(order, 2), tolerance);
        expectValue(fractionalIntegral(f, options), fade * ofExp(-order, 2), 1e-14);
      }
    }
  },
);

test("a rough start, a pole there, a kink and a jump cost no accuracy", () => {
  const options = { order: 0.7, at: 1 };
  expectValue(
    caputo((t) => t ** 0.3, options),
    ofPower(0.3, 0.7, 1),
    1e-12,
  );
  expectValue(
    fractionalIntegral((t) => t ** -0.5, options),
    ofPower(-0.5, -0.7, 1),
    1e-12,
  );
  expectValue(
    caputo((t) => Math.max(t - 0.9, 0), options),
    ofPower(1, 0.7, 0.1),
    1e-12,
  );
  expectValue(
    caputo((t) => (t > 0.3 ? 1 : 0), options),
    ofPower(0, 0.7, 0.7),
    1e-12,
  );
  expectValue(
    caputo((t) => t ** 1.5, { order: 1.5, at: 1 }),
    ofPower(1.5, 1.5, 1),
    1e-10,
  );
});

test("a long range, with many waves or strong tempering", () => {
  // e^(it) is an eigenfunction once the start has faded.
  const faded = riemannLiouville(Math.sin, { order: 0.5, at: 500, tempering: 1 });
  expectValue(faded, 2 ** 0.25 * Math.sin(500 + Math.PI / 8), 1e-11);
  expectValue(fractionalIntegral(Math.cos, { order: 1, at: 500 }), Math.sin(500), 1e-11);
  expectValue(
    riemannLiouville(() => 1, { order: 0.5, at: 1, tempering: 1e4 }),
    100,
    1e-11,
  );
});

test("at the start itself", () => {
  expect(caputo(Math.exp, { order: 0.5, at: 0 }).value).toBe(0);
  expectValue(caputo(Math.exp, { order: 1, at: 0 }), 1, 1e-12);
  expect(riemannLiouville((t) => t * t, { order: 1.5, at: 0 }).value).toBe(0);
  const infinite = { value: Infinity, status: "not-finite" };
  expect(riemannLiouville(Math.exp, { order: 0.5, at: 0 })).toMatchObject(infinite);
});

test.each([0.3, 0.9999, 1, 1.001, 1.7, 2])("Riesz of order %f", (order) => {
  const bump = (x) => (1 - x * x) ** (1 + order / 2);
  const result = riesz(bump, { order, from: -1, to: 1, at: 0.3 });
  expectValue(result, rieszOfBump(1, order, 0.3), 1e-9);
});

test("the fractal derivative, also at 0", () => {
  const exact = (2 ** 0.3 * Math.cos(2)) / 0.7;
  expectValue(fractalDerivative(Math.sin, { order: 0.7, at: 2 }), exact, 1e-11);
  expectValue(
    fractalDerivative((t) => Math.exp(t ** 0.7), { order: 0.7, at: 0 }),
    1,
    1e-12,
  );
});

test("what does not settle says so", () => {
  const options = { order: 0.5, at: 1 };
  expect(caputo((t) => Math.sin(1e7 * t), options).status).toBe("not-smooth");
  expect(caputo((t) => (t < 1 ? 0 : 1), options).status).toBe("not-smooth");
  expect(caputo((t) => Math.sqrt(t - 0.5), options).status).toBe("not-finite");
  expect(fractionalIntegral((t) => 1 / t, options).status).not.toBe("converged");
  expect(caputo(Math.sqrt, { order: 1.5, at: 1 }).status).toBe("not-smooth");
  const rough = (t) => 1 + t + t ** 1.2;
  expect(caputo(rough, { order: 1.2, at: 1 }).status).toBe("not-smooth");
  expectValue(caputo(rough, { order: 1.2, at: 1, initialRate: 1 }), ofPower(1.2, 1.2, 1), 1e-11);
});

test("bad arguments are named", () => {
  expect(() => caputo(Math.exp, { order: 0.5, at: -1 })).toThrow(/from = 0, but is -1/);
  expect(() => caputo(Math.exp, { order: 0.5, at: 1, side: "right" })).toThrow(/to must/);
  expect(() => caputo(Math.exp, { order: 0.5, at: 1, tempering: -1 })).toThrow(/tempering.*-1/);
  expect(() => caputo(Math.exp, { order: 0.5, step: 1 })).toThrow(/takes no step/);
});
