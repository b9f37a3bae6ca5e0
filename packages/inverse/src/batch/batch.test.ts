import { Random } from "@frac/optim";
import { expect, test } from "vitest";
import { fit, fitAsync } from "../index.ts";

const times = Array.from({ length: 40 }, (_, k) => 0.15 * k);
/** It has many minima in b, and refuses some of the bounds. */
function predict([a, b]) {
  if (a < 0.3) throw new RangeError("a is too small.");
  return Float64Array.from(times, (t) => a * Math.sin(b * t));
}
const random = new Random(1);
const data = [{ values: predict([2, 2]).map((value) => value + 0.05 * random.normal()) }];
const unknowns = [
  { name: "a", guess: 1, min: 0, max: 5 },
  { name: "b", guess: 5, min: 0.1, max: 8 },
];
const plans = [
  { start: "global", intervals: "bootstrap", samples: 40 },
  { start: "swarm", intervals: "profile", simpler: { a: 1 } },
  { start: "colony", loss: "huber" },
].map((plan) => ({ ...plan, unknowns, seed: 3 }));

function backendOf(solve = predict) {
  const sizes = [];
  const answer = ({ x }) => (x[0] < 0.3 ? null : solve(x));
  const map = async (solves) => {
    sizes.push(solves.length);
    return solves.map(answer);
  };
  return { map, sizes, made: () => sizes.reduce((sum, size) => sum + size, 0) };
}

test.each(plans)("from $start, any back end and width gives the one result", async (plan) => {
  const alone = fit({ predict }, data, plan);
  expect(alone.estimates.map(({ value }) => value)).toEqual([
    expect.closeTo(2, 1),
    expect.closeTo(2, 2),
  ]);
  for (const width of [1, 7, 100]) {
    const backend = backendOf();
    expect(await fitAsync({ predict }, data, { ...plan, backend, width })).toEqual(alone);
    expect(backend.made()).toBe(alone.solves);
    expect(Math.max(...backend.sizes)).toBeGreaterThanOrEqual(Math.min(width, 32));
  }
});

test("a model that predicts many points at once gets them so", () => {
  const sizes = [];
  const predictMany = (points) => {
    sizes.push(points.length);
    return points.map((x) => (x[0] < 0.3 ? null : predict(x)));
  };
  expect(fit({ predict, predictMany }, data, plans[0])).toEqual(fit({ predict }, data, plans[0]));
  expect(sizes).toContain(32);
});

test.each(plans)(
  "from $start, a fit that is stopped again and again ends as an unbroken one",
  async (plan) => {
    const whole = fit({ predict }, data, plan);
    const checkpoint = new Map();
    for (let attempt = 1, made = 0; ; attempt++) {
      const stop = new AbortController();
      const backend = backendOf((x) => {
        if (backend.made() > whole.solves / 4) stop.abort();
        return stop.signal.aborted ? new Float64Array(40).fill(Number.NaN) : predict(x);
      });
      const found = await fitAsync({ predict }, data, {
        ...plan,
        backend,
        checkpoint,
        width: 4,
        signal: stop.signal,
      });
      made += backend.made();
      expect(attempt).toBeLessThan(8);
      if (found.status === "aborted") continue;
      expect(attempt).toBeGreaterThan(2);
      expect(found).toEqual(whole);
      expect(made).toBeLessThan(1.4 * whole.solves);
      break;
    }
  },
);

test("a checkpoint of other settings is never taken for this fit's", () => {
  const checkpoint = new Map();
  for (const changes of [{}, { seed: 4 }, { loss: "absolute" }, { start: "swarm" }]) {
    const plan = { ...plans[0], ...changes };
    expect(fit({ predict }, data, { ...plan, checkpoint })).toEqual(fit({ predict }, data, plan));
  }
});

test("a rough back end only finds the valley, and the exact one finishes", async () => {
  const [backend, roughBackend] = [backendOf(), backendOf((x) => predict(x).map((u) => u + 1e-3))];
  const found = await fitAsync({ predict }, data, { ...plans[0], backend, roughBackend });
  expect([found.roughSolves, roughBackend.made()]).toEqual([128, 128]);
  expect(backend.made()).toBe(found.solves - 128);
  expect(found.prediction).toEqual(predict(found.estimates.map(({ value }) => value)));
});

test("a back end's failure is thrown, and so is the model's own error at the guess", async () => {
  const options = { unknowns, backend: { map: () => Promise.reject(new Error("no network")) } };
  await expect(fitAsync({ predict }, data, options)).rejects.toThrow("no network");
  await expect(
    fitAsync({ predict }, data, { unknowns, backend: { map: async () => [] } }),
  ).rejects.toThrow("for each solve");
  const refused = [{ ...unknowns[0], guess: 0.1 }, unknowns[1]];
  await expect(
    fitAsync({ predict }, data, { unknowns: refused, backend: backendOf() }),
  ).rejects.toThrow("a is too small.");
});
