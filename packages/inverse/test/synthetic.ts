import { Random } from "@frac/optim";

/** Noise of variance 1: a first-order autoregression, plus a share of independent values. */
export function noise(seed, count, memory = 0, white = 0) {
  const random = new Random(seed);
  let state = random.normal();
  return Array.from({ length: count }, () => {
    state = memory * state + Math.sqrt(1 - memory ** 2) * random.normal();
    return Math.sqrt(1 - white) * state + Math.sqrt(white) * random.normal();
  });
}

/** A curve at `count` times in (0, 5], as a model, with a maker of noisy readings of its truth. */
export function experiment(curve, truth, count) {
  const times = Array.from({ length: count }, (_, k) => (5 * (k + 1)) / count);
  const model = { predict: (p) => times.map((t) => curve(p, t)) };
  const unknowns = Object.entries(truth).map(([name, value]) => ({ name, guess: 1.2 * value }));
  const exact = model.predict(Object.values(truth));
  const readings = (size, errors) => [{ values: exact.map((y, k) => y + size * errors[k]) }];
  return { model, unknowns, readings, truth: Object.values(truth) };
}

export const decay = (count) =>
  experiment(([a, k, c], t) => a * Math.exp(-k * t) + c, { a: 2, k: 1, c: 0.5 }, count);
