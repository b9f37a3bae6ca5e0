import { describe, expect, test } from "vitest";
import * as optim from "./index.ts";

const { minimize, minimizeAsync, conjugateGradient, stopAtValue } = optim;
const local = {
  lbfgs: optim.lbfgs(),
  "Hager-Zhang": conjugateGradient(),
  "Fletcher-Reeves": conjugateGradient({ formula: "fletcher-reeves" }),
  "Polak-Ribière": conjugateGradient({ formula: "polak-ribiere" }),
  "Polak-Ribière with Armijo": conjugateGradient({
    formula: "polak-ribiere",
    lineSearch: "armijo",
  }),
  steepestDescent: optim.steepestDescent(),
  nesterov: optim.nesterov(),
  adam: optim.adam({ rate: 0.05 }),
  nelderMead: optim.nelderMead(),
};
const global = {
  particleSwarm: optim.particleSwarm(),
  "ring swarm": optim.particleSwarm({ neighbours: "ring" }),
  antColony: optim.antColony(),
  cmaEs: optim.cmaEs(),
  multiStart: optim.multiStart(),
  polished: optim.polished(optim.particleSwarm({ particles: 10 })),
};
const box = (min, max, count = 2) => Array(count).fill([min, max]);
const near = (point, digits = 4) => point.map((v) => expect.closeTo(v, digits));
const bowl = ([x, y]) => (x - 2) ** 2 + (y - 1) ** 2 + 1;
const rosenbrock = ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;

/** Minimises, and checks that every point that was evaluated is finite and inside. */
function guarded(f, options) {
  let outside = 0;
  const result = minimize((x) => {
    if (!options.bounds.every(([min, max], i) => x[i] >= min && x[i] <= max)) outside++;
    return f(x);
  }, options);
  expect(outside).toBe(0);
  return { ...result, x: [...result.x] };
}

describe.each(Object.entries({ ...local, ...global }))("%s", (name, method) => {
  const setting = { method, start: [2.9, 2.9], bounds: box(0, 3) };

  test("finds a minimum inside the box", () => {
    expect(guarded(bowl, setting)).toMatchObject({ status: "converged", x: near([2, 1]) });
  });

  test("finds one on a face, with another variable fixed", () => {
    const tilted = ([x, y, z]) => (x - 5) ** 2 + (y - x / z) ** 2;
    const result = guarded(tilted, { method, start: [1, 2.5, 2], bounds: [...box(0, 3), [2, 2]] });
    expect(result).toMatchObject({ status: "converged", x: near([3, 1.5, 2], 3) });
  });

  test.each([Number.NaN, Infinity, -Infinity])("rejects points where the value is %f", (bad) => {
    const holed = ([x, y]) => (x < 1.9 || y < 0.9 ? bad : bowl([x, y]));
    expect(guarded(holed, setting).x).toEqual(near([2, 1]));
  });

  test("does not take a tie for convergence", () => {
    const { x } = guarded(([v]) => (v * v - 1) ** 2, {
      method,
      start: [0.5],
      bounds: box(-2, 2, 1),
    });
    expect(Math.abs(x[0])).toBeCloseTo(1, 4);
  });

  test("follows Rosenbrock's valley", () => {
    const { x } = guarded(rosenbrock, {
      method,
      start: [-1.2, 1],
      bounds: box(-2, 2),
      maxIterations: 50_000,
    });
    expect(x).toEqual(near([1, 1], 2));
  });

  test.each([1e-12, 1e12])("does not mind values scaled by %f", (scale) => {
    // Adam's ε is an absolute size of the gradient.
    const own = name === "adam" ? optim.adam({ rate: 0.05, epsilon: 1e-8 * scale }) : method;
    const result = guarded((x) => scale * bowl(x), { ...setting, method: own });
    expect(result).toMatchObject({ status: "converged", x: near([2, 1]) });
  });

  test("names each reason for ending early, and keeps the best point", () => {
    const run = (options, f = rosenbrock) => minimize(f, { ...setting, ...options });
    const limited = run({ maxEvaluations: 7 });
    expect(limited).toMatchObject({ status: "evaluation-limit", value: rosenbrock(limited.x) });
    expect(limited.evaluations).toBeLessThanOrEqual(7);
    expect(run({ maxIterations: 1 }).status).toBe("iteration-limit");
    expect(run({ stop: stopAtValue(1.5) }, bowl)).toMatchObject({ status: "stopped" });
    expect(run({}, () => Number.NaN).status).toBe("no-finite-value");
    const controller = new AbortController();
    expect(run({ signal: controller.signal, onProgress: () => controller.abort() }).status).toBe(
      "aborted",
    );
  });

  test("gives the same result by promises and by batches", async () => {
    const options = { ...setting, maxIterations: 20 };
    const expected = minimize(rosenbrock, options);
    expect(await minimizeAsync(async (x) => rosenbrock(x), options)).toEqual(expected);
    expect(minimize({ batch: (points) => points.map(rosenbrock) }, options)).toEqual(expected);
  });
});

test.each(Object.entries({ ...local, cmaEs: global.cmaEs }))(
  "%s never calls a slope without end converged",
  (_, method) => {
    const { status } = minimize(([x, y]) => x + y * y, {
      method,
      start: [1, 1],
      maxIterations: 3000,
    });
    expect(status).not.toBe("converged");
  },
);

test.each(["lbfgs", "Hager-Zhang", "nesterov"])(
  "%s with a wrong gradient is no success",
  (name) => {
    const gradient = ([x, y]) => [2 * (2 - x), 2 * (1 - y)];
    expect(minimize(bowl, { method: local[name], start: [0, 0], gradient }).status).toBe("stalled");
  },
);

test.each(["nelderMead", "particleSwarm", "antColony", "cmaEs"])(
  "%s says when nothing varies",
  (name) => {
    expect(
      minimize(() => 3, { method: { ...local, ...global }[name], bounds: box(0, 1) }).status,
    ).toBe("flat");
  },
);

test("a swarm stays finite and inside for 2000 steps, even with inertia 2", () => {
  const bounds = [
    [0.001, 0.5],
    [5, 30],
  ];
  for (const inertia of [undefined, 2]) {
    const method = optim.particleSwarm({ particles: 100, inertia });
    const result = guarded(bowl, { method, bounds, maxIterations: 2000, tolerance: 0 });
    expect(result).toMatchObject({ evaluations: 200_100, x: [0.5, 5] });
  }
});

test("bad arguments are named", () => {
  expect(() => minimize(bowl, {})).toThrow("Give a start");
  expect(() => minimize(bowl, { start: [0, 0], method: global.antColony })).toThrow(
    "needs finite bounds",
  );
  expect(() => minimize(async () => 1, { start: [0] })).toThrow("use minimizeAsync");
  expect(() => minimize(bowl, { start: [0, 0], gradient: () => [1] })).toThrow(
    "must give 2 numbers",
  );
  expect(() => optim.adam({ rate: -1 })).toThrow("rate must be above 0 and finite, but is -1");
  expect(() => conjugateGradient({ formula: "newton" })).toThrow("formula must be one of");
});
