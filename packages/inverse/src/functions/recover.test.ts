import { interval } from "@frac/fd-fem-bem";
import { dot } from "@frac/linalg";
import { Random } from "@frac/optim";
import { describe, expect, test } from "vitest";
import {
  evolutionModel,
  gridBasis,
  jacobianOf,
  polynomialBasis,
  recover,
  splineBasis,
} from "../index.ts";
import { evenAxis } from "./support.ts";

const { sin, cos, PI } = Math;
const nodes = evenAxis([0, 1], 41);
const unknownF = (more = {}) => [{ name: "F", basis: gridBasis(nodes), ...more }];
const noisy = (values, sigma, seed = 0) => {
  const random = new Random(seed);
  return Float64Array.from(values, (value) => value + sigma * random.normal());
};
const errorOf = ({ points, values }, truth) => {
  const exact = points[0].map(truth);
  return Math.hypot(...values.map((value, i) => value - exact[i])) / Math.hypot(...exact);
};
/** The running integral of F, at the first `count` nodes after 0. */
const integral = (count = 40) => ({
  predict(f) {
    let sum = 0;
    return Array.from({ length: count }, (_, i) => (sum += (f[i] + f[i + 1]) / 80));
  },
});
const wave = (x) => 1 + cos(2 * PI * x);
const totals = nodes.slice(1).map((x) => x + sin(2 * PI * x) / (2 * PI));

describe.each([undefined, 0.01])("a rate from its running total, with sigma %s", (sigma) => {
  const draws = [0, 1, 2, 3, 4, 5, 6, 7].map((seed) => [
    { values: noisy(totals, 0.01, seed), sigma },
  ]);
  const unknowns = unknownF();

  test("the choice has at most twice the error of the best λ", () => {
    for (const readings of draws.slice(0, 3)) {
      const { status, functions, regularization } = recover(integral(), readings, { unknowns });
      const others = [0.1, 0.3, 1, 3, 10].map((factor) => {
        const lambda = factor * regularization.lambda;
        return errorOf(recover(integral(), readings, { unknowns, lambda }).functions[0], wave);
      });
      expect([status, regularization.rule]).toEqual(["converged", sigma ? "discrepancy" : "auto"]);
      expect(errorOf(functions[0], wave)).toBeLessThan(2 * Math.min(...others));
    }
  });

  test("the band holds the truth at nine points in ten", () => {
    const held = draws.flatMap((readings) => {
      const { lower, upper } = recover(integral(), readings, { unknowns }).functions[0].band;
      return Array.from(nodes, (x, i) => lower[i] <= wave(x) && wave(x) <= upper[i]);
    });
    expect(held.filter(Boolean).length / held.length).toBeGreaterThan(0.9);
  });
});

test("noise is not taken for signal when there are no more readings than unknowns", () => {
  const fast = (x) => 5 * x * sin(3 * PI * x);
  const blurred = { predict: (f) => nodes.slice(1).map((_, i) => 0.8 * f[i + 1] + 0.2 * f[i]) };
  for (const seed of [0, 1, 2, 3]) {
    const values = noisy(blurred.predict(nodes.map(fast)), 0.2, seed);
    const { sigma } = recover(blurred, [{ values }], { unknowns: unknownF() }).regularization;
    expect(sigma / 0.2).toBeCloseTo(1, 0);
  }
});

test("a given λ comes with an L-curve that reaches to both sides of it", () => {
  const options = { unknowns: unknownF(), lambda: 0.01 };
  const { rule, curve } = recover(
    integral(),
    [{ values: noisy(totals, 0.01) }],
    options,
  ).regularization;
  expect([rule, Math.min(...curve.parameter) < 0.01, Math.max(...curve.parameter) > 0.01]).toEqual([
    "given",
    true,
    true,
  ]);
});

test("drift in the readings of a nonlinear model is allowed for, and said", () => {
  const model = { predict: (f) => integral().predict(f.map(Math.exp)) };
  const random = new Random(0);
  let drift = 0;
  const values = nodes.slice(1).map((x) => {
    drift = 0.9 * drift + 0.02 * random.normal();
    return Math.expm1(2 * x) / 2 + drift;
  });
  const basis = polynomialBasis({ range: [0, 1], degree: 1 });
  const sampled = { predict: ([a, b]) => model.predict(nodes.map((x) => a + b * (2 * x - 1))) };
  const found = recover(sampled, [{ values }], { unknowns: unknownF({ basis }) });
  expect(found.status).toBe("converged");
  expect(found.warnings.map(({ code }) => code)).toContain("structured-residuals");
  expect(errorOf(found.functions[0], (x) => 2 * x)).toBeLessThan(0.1);
});

test("where no reading depends on the function, it says so", () => {
  const readings = [{ values: noisy(totals.slice(0, 20), 0.002) }];
  const { functions, warnings } = recover(integral(20), readings, { unknowns: unknownF() });
  expect([...functions[0].blind.slice(0, 18)]).not.toContain(1);
  expect([...functions[0].blind.slice(25)]).not.toContain(0);
  expect(warnings.map(({ code }) => code)).toContain("blind-region");
});

test.each(["smooth", "sparse", "edges"])(
  "readings that are all 0 give 0 under the %s penalty",
  (penalty) => {
    const { status, x } = recover(integral(), [{ values: new Float64Array(40) }], {
      unknowns: unknownF({ penalty }),
    });
    expect([status, Math.hypot(...x)]).toEqual(["converged", 0]);
  },
);

test("a function that no reading depends on is blind everywhere", () => {
  const deaf = { predict: () => new Float64Array(40) };
  const [{ blind }] = recover(deaf, [{ values: totals }], { unknowns: unknownF() }).functions;
  expect([...blind]).not.toContain(0);
});

test("a sigma that is too small is noticed, and not obeyed", () => {
  const readings = [{ values: noisy(totals, 0.01), sigma: 0.001 }];
  const unknowns = unknownF({ basis: gridBasis(nodes), penalty: "smooth" });
  const twice = { predict: (f) => [...integral().predict(f), ...integral().predict(f)] };
  const again = { values: noisy(totals, 0.01, 1), sigma: 0.001 };
  const { functions, warnings } = recover(twice, [...readings, again], { unknowns });
  expect(warnings.map(({ code }) => code)).toContain("sigma-too-small");
  expect(errorOf(functions[0], wave)).toBeLessThan(0.1);
});

test.each([
  ["edges", (x) => Number(x > 0.31 && x < 0.61), (x) => Math.min(Math.max(x - 0.3125, 0), 0.3)],
  ["sparse", (x) => 10 * Number(x === 0.5), (x) => (x < 0.49 ? 0 : x > 0.51 ? 0.25 : 0.125)],
])("the %s penalty beats the smooth one on its own kind of function", (penalty, truth, total) => {
  const readings = [{ values: noisy(nodes.slice(1).map(total), 0.003) }];
  const [own, smooth] = [penalty, "smooth"].map((name) =>
    errorOf(
      recover(integral(), readings, { unknowns: unknownF({ penalty: name }) }).functions[0],
      truth,
    ),
  );
  expect(own).toBeLessThan(0.7 * smooth);
});

test("bounds hold for the function and for its band", () => {
  const unknowns = unknownF({ guess: 1, min: 0.2, max: 1.8 });
  const [{ values, band }] = recover(integral(), [{ values: noisy(totals, 0.003) }], {
    unknowns,
  }).functions;
  expect([Math.min(...values, ...band.lower), Math.max(...values, ...band.upper)]).toEqual(
    [0.2, 1.8].map((bound) => expect.closeTo(bound, 12)),
  );
});

describe("a diffusivity, which enters nonlinearly", () => {
  // (D u′)′ = 0 with a unit flux through D = 1 / (1 + 8 x²) gives u = x + 8 x³ / 3.
  const unknowns = [
    { name: "D", basis: splineBasis({ range: [0, 1], cells: 6 }), guess: 2, min: 0.01 },
  ];
  const places = nodes.slice(1);
  const model = evolutionModel(unknowns, (trial) => {
    const D = trial.sample("D", nodes);
    const sides = { left: { value: 0 }, right: { flux: 1 } };
    return {
      space: interval({ x: [0, 1], cells: 40, diffusivity: D.values, ...sides }),
      end: 1000,
      steps: 12,
      controls: [{ target: "diffusivity", profile: D }],
      observations: [{ points: Array.from(places, (x) => [x]) }],
    };
  });
  const readings = [
    {
      values: noisy(
        places.map((x) => x + (8 * x ** 3) / 3),
        0.002,
      ),
    },
  ];

  test("is found from a guess that is up to 18 times too large", () => {
    const { status, functions } = recover(model, readings, { unknowns });
    expect(status).toBe("converged");
    expect(errorOf(functions[0], (x) => 1 / (1 + 8 * x * x))).toBeLessThan(0.05);
  });

  test("says so when it runs out of iterations, or is stopped", () => {
    expect(recover(model, readings, { unknowns, maxIterations: 2 }).status).toBe("iteration-limit");
    expect(recover(model, readings, { unknowns, signal: AbortSignal.abort() }).status).toBe(
      "aborted",
    );
  });

  test("has a Jacobian whose transpose is exact", () => {
    const jacobian = jacobianOf(model, [1, 2, 1, 3, 1, 2, 2, 1, 1]);
    const [direction, weights] = [9, 40].map((length) => noisy(new Float64Array(length), 1));
    const [forth, back] = [new Float64Array(40), new Float64Array(9)];
    jacobian.apply(direction, forth);
    jacobian.applyTransposed(weights, back);
    expect(dot(forth, weights) / dot(back, direction)).toBeCloseTo(1, 10);
  });
});

test("unknowns that cannot be recovered are refused", () => {
  const attempt = (unknowns) => () => recover(integral(), [{ values: totals }], { unknowns });
  expect(attempt([{ name: "a", guess: 1 }])).toThrow("use fit");
  expect(attempt(unknownF({ min: 1 }))).toThrow("F");
  expect(
    attempt(unknownF({ basis: polynomialBasis({ range: [0, 1], degree: 3 }), min: 0 })),
  ).toThrow("bounds only");
  expect(attempt(unknownF({ basis: gridBasis(evenAxis([0, 1], 4000)) }))).toThrow("over the limit");
});
