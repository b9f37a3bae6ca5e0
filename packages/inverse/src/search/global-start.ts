import type { Random } from "@frac/optim";
import type { Model } from "../model.ts";
import { attempt, holding, localFit, type Minimum, type Task } from "./local-fit.ts";

const SAMPLES_EACH = 64;
/** Two starts are in the same part of the bounds if no coordinate differs by this share of them. */
const APART = 0.1;

/** Local searches from the best of many points all over the bounds, no two of them close together. */
export function globalMinima(model: Model, task: Task, random: Random): Minimum[] {
  const { guess, bounds, misfit, signal } = task;
  const samples = random
    .latinHypercube(SAMPLES_EACH * guess.length, guess.length)
    .flatMap((unit) => {
      const x = unit.map((share, k) => spread(share, guess[k], bounds[k]));
      const value = signal?.aborted ? undefined : attempt(() => misfit.value(model.predict(x)));
      return value !== undefined && value < Infinity ? [{ unit, x, value }] : [];
    });
  const starts: typeof samples = [];
  for (const sample of samples.sort((a, b) => a.value - b.value)) {
    const isNew = starts.every(({ unit }) =>
      unit.some((u, k) => Math.abs(u - sample.unit[k]) > APART),
    );
    if (isNew && starts.length < 4 + 2 * guess.length) starts.push(sample);
  }
  return starts.flatMap(({ x }) => attempt(() => localFit(model, holding(task), x)) ?? []);
}

/**
 * Maps (0, 1) onto an unknown's range: evenly, or evenly in the logarithm if the range spans many
 * decades. An open side reaches a hundredfold from the guess, or, if both are open, tenfold.
 */
function spread(share: number, guess: number, [min, max]: readonly [number, number]): number {
  if (min > 0 && max > 100 * min && max < Infinity) return min * (max / min) ** share;
  if (Number.isFinite(max - min)) return min + share * (max - min);
  const factor = 100 ** (2 * share - 1);
  if (min > -Infinity) return min + (guess - min || Math.abs(min) || 1) * factor;
  if (max < Infinity) return max - (max - guess || Math.abs(max) || 1) * factor;
  return guess + (Math.abs(guess) || 1) * Math.sinh(3 * (2 * share - 1));
}

/** The converged ones among `candidates` that differ from `best` and from each other, lowest first. */
export function distinctFrom(best: Minimum, candidates: readonly Minimum[], task: Task): Minimum[] {
  const sigma = Math.sqrt(task.misfit.variance(best.prediction, best.x.length)) || 0;
  const differ = (a: Minimum, b: Minimum): boolean =>
    a.x.some((value, k) => {
      const error = sigma * Math.max(a.standardErrors[k], b.standardErrors[k]);
      return (
        Math.abs(value - b.x[k]) >
        Math.max(error, 1e-3 * Math.abs(value), 1e-3 * Math.abs(task.guess[k]))
      );
    });
  const kept: Minimum[] = [];
  for (const candidate of candidates.toSorted((a, b) => a.value - b.value)) {
    // A search that ran out onto a plateau, where some unknown does nothing, found no minimum.
    const isMinimum =
      candidate.status === "converged" && candidate.standardErrors.every(Number.isFinite);
    if (isMinimum && [best, ...kept].every((other) => differ(candidate, other)))
      kept.push(candidate);
  }
  return kept;
}
