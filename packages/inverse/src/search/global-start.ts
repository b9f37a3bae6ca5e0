import { antColony, type PopulationMethod, particleSwarm, type Random } from "@frac/optim";
import { ifSolvable, type Solver, type Steps } from "../batch/solver.ts";
import { holding, localFit, type Minimum, type Task } from "./local-fit.ts";

export const STARTS = ["guess", "global", "swarm", "colony"] as const;
export type Start = (typeof STARTS)[number];

const SAMPLES_EACH = 64;
/** Of a swarm or a colony. Either only has to find the valley, which a local search then descends. */
const GENERATIONS = 30;
/** Two starts are in the same part of the bounds if no coordinate differs by this share of them. */
const APART = 0.1;

/** A point, by its shares of the bounds and by its values. */
interface Sample {
  readonly unit: Float64Array;
  readonly x: Float64Array;
  readonly value: number;
}

/** Local searches from the best of many points all over the bounds, no two of them close together. */
export function* globalMinima(
  solver: Solver,
  task: Task,
  start: Start,
  random: Random,
): Steps<Minimum[]> {
  if (start === "guess") return [];
  const size = task.guess.length;
  const samples = yield* start === "global"
    ? sampled(solver.rough, task, random.latinHypercube(SAMPLES_EACH * size, size))
    : evolved(solver.rough, task, populationOf(start, size, random));
  const starts: Sample[] = [];
  const solvable = samples.filter(({ value }) => value < Infinity);
  for (const sample of solvable.sort((a, b) => a.value - b.value)) {
    const isNew = starts.every(({ unit }) =>
      unit.some((u, k) => Math.abs(u - sample.unit[k]) > APART),
    );
    if (isNew && starts.length < 4 + 2 * size) starts.push(sample);
  }
  const searches = starts.map(({ x }) => ifSolvable(localFit(solver, holding(task), x)));
  return (yield* solver.together(searches)).flat();
}

function populationOf(start: "swarm" | "colony", size: number, random: Random): PopulationMethod {
  const [members, seed] = [16 + 8 * size, Math.floor(2 ** 32 * random.uniform())];
  return start === "swarm"
    ? particleSwarm({ particles: members, seed })
    : antColony({ ants: members, archive: members, seed });
}

/** Every point that a population visits. */
function* evolved(solver: Solver, task: Task, method: PopulationMethod): Steps<Sample[]> {
  const bounds = task.bounds.map(() => [0, 1] as const);
  const population = method.begin({ bounds, tolerance: 1e-3 });
  const samples: Sample[] = [];
  while (!population.status && population.generations < GENERATIONS && !task.signal?.aborted) {
    const generation = yield* sampled(solver, task, population.ask());
    population.tell(generation.map(({ value }) => value));
    samples.push(...generation);
  }
  return samples;
}

function sampled(solver: Solver, task: Task, units: Float64Array[]): Steps<Sample[]> {
  const { guess, bounds, misfit } = task;
  function* sample(unit: Float64Array): Steps<Sample> {
    const x = unit.map((share, k) =>
      Math.min(Math.max(spread(share, guess[k], bounds[k]), bounds[k][0]), bounds[k][1]),
    );
    const [value] = yield* solver.summary(`${misfit.name} ${x.join()}`, function* (own) {
      const [prediction] = yield* own.attempt([x]);
      return [prediction ? misfit.value(prediction) : Infinity];
    });
    return { unit, x, value };
  }
  return solver.together(units.map(sample));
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
