import { dot } from "../dense/vector.ts";
import type { Random } from "../random.ts";

/**
 * The normal distribution that CMA-ES adapts: Hansen, "The CMA evolution strategy: a tutorial"
 * (2016). A Cholesky factor stands in for the covariance's symmetric root, after Krause, Arbonès
 * and Igel, "CMA-ES with optimal covariance update and storage complexity" (2016).
 */
export interface Gaussian {
  size: number;
  mean: number[];
  step: number;
  /** Lower triangles, by rows. */
  covariance: number[][];
  factor: number[][];
  stepPath: number[];
  shapePath: number[];
  /** The standard normal vectors behind the generation that is out. */
  draws: number[][];
  age: number;
}

export function gaussianAt(mean: number[], step: number, size: number): Gaussian {
  const identity = (): number[][] =>
    mean.map((_, i) => Array.from({ length: i + 1 }, (_, j) => Number(i === j)));
  const zeros = (): number[] => mean.map(() => 0);
  return {
    size,
    mean,
    step,
    covariance: identity(),
    factor: identity(),
    stepPath: zeros(),
    shapePath: zeros(),
    draws: [],
    age: 0,
  };
}

function shaped({ factor }: Gaussian, draw: readonly number[]): number[] {
  return factor.map((row) => dot(row, draw));
}

export function sample(gaussian: Gaussian, random: Random): number[][] {
  const { size, mean, step } = gaussian;
  gaussian.draws = Array.from({ length: size }, () => mean.map(() => random.normal()));
  return gaussian.draws.map((draw) =>
    shaped(gaussian, draw).map((move, i) => mean[i] + step * move),
  );
}

interface Rates {
  readonly weights: number[];
  /** The effective number of parents. */
  readonly parents: number;
  readonly rankOne: number;
  readonly rankMany: number;
}

function ratesOf(size: number, n: number): Rates {
  const raw = Array.from({ length: size }, (_, k) => Math.log((size + 1) / 2 / (k + 1)));
  const [good, bad] = [raw.filter((w) => w > 0), raw.filter((w) => w < 0)];
  const sum = (list: number[]): number => Math.abs(list.reduce((total, w) => total + w, 0));
  const [parents, outcasts] = [good, bad].map((list) => sum(list) ** 2 / dot(list, list));
  const rankOne = 2 / ((n + 1.3) ** 2 + parents);
  const rankMany = Math.min(
    1 - rankOne,
    (2 * (parents - 1.75 + 1 / parents)) / ((n + 2) ** 2 + parents),
  );
  // The last bound keeps the covariance positive definite.
  const against = Math.min(
    1 + rankOne / rankMany,
    1 + (2 * outcasts) / (parents + 2),
    (1 - rankOne - rankMany) / (n * rankMany),
  );
  const [up, down] = [1 / sum(good), against / sum(bad)];
  return { weights: raw.map((w) => w * (w > 0 ? up : down)), parents, rankOne, rankMany };
}

/** Learns from the draws, listed best first. False if the covariance has become singular. */
export function adapt(gaussian: Gaussian, ranking: readonly number[]): boolean {
  const { mean, stepPath, shapePath, covariance } = gaussian;
  const n = mean.length;
  const { weights, parents, rankOne, rankMany } = ratesOf(gaussian.size, n);
  const draws = ranking.map((k) => gaussian.draws[k]);
  const draw = mean.map((_, i) =>
    draws.reduce((sum, z, k) => sum + Math.max(weights[k], 0) * z[i], 0),
  );
  const move = shaped(gaussian, draw);
  const stepRate = (parents + 2) / (n + parents + 5);
  const shapeRate = (4 + parents / n) / (n + 4 + (2 * parents) / n);
  const follow = (path: number[], rate: number, pull: number[], gain: number): void => {
    for (let i = 0; i < n; i++)
      path[i] = (1 - rate) * path[i] + gain * Math.sqrt(rate * (2 - rate) * parents) * pull[i];
  };
  follow(stepPath, stepRate, draw, 1);
  const length = Math.sqrt(dot(stepPath, stepPath) / n) / (1 - 1 / (4 * n) + 1 / (21 * n * n));
  const steady = length / Math.sqrt(1 - (1 - stepRate) ** (2 * ++gaussian.age)) < 1.4 + 2 / (n + 1);
  follow(shapePath, shapeRate, move, Number(steady));

  const total = weights.reduce((sum, w) => sum + w, 0);
  const kept = 1 - rankMany * total - rankOne * (steady ? 1 : (1 - shapeRate) ** 2);
  for (const [i, row] of covariance.entries()) {
    for (let j = 0; j <= i; j++) row[j] = kept * row[j] + rankOne * shapePath[i] * shapePath[j];
    mean[i] += gaussian.step * move[i];
  }
  for (const [k, z] of draws.entries()) {
    const y = shaped(gaussian, z);
    const weight = rankMany * weights[k] * (weights[k] < 0 ? n / dot(z, z) : 1);
    for (let i = 0; i < n; i++)
      for (let j = 0; j <= i; j++) covariance[i][j] += weight * y[i] * y[j];
  }
  const damping = 1 + 2 * Math.max(0, Math.sqrt((parents - 1) / (n + 1)) - 1) + stepRate;
  gaussian.step *= Math.exp(Math.min((stepRate / damping) * (length - 1), 1));
  gaussian.draws = [];
  return refactor(gaussian);
}

function refactor(gaussian: Gaussian): boolean {
  const factor: number[][] = [];
  for (const [i, entries] of gaussian.covariance.entries()) {
    const row: number[] = [];
    for (let j = 0; j < i; j++) row.push((entries[j] - dot(row, factor[j])) / factor[j][j]);
    const left = entries[i] - dot(row, row);
    if (!(left > 1e-15 * entries[i])) return false;
    factor.push([...row, Math.sqrt(left)]);
  }
  gaussian.factor = factor;
  return true;
}
