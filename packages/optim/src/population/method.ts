import { boxOf, startIn } from "../box.ts";
import type { Bounds, Status } from "../contract.ts";
import type { Method, Search, Steps } from "../search.ts";
import { type Population, populationOf, type SavedSearch, type Strategy } from "./population.ts";

/** What the population methods share. */
export interface PopulationOptions {
  /** Default 0. */
  readonly seed?: number;
  /** Go on from here, to the result that an unbroken search would have had. */
  readonly resume?: SavedSearch;
  /** Gets the search after each generation, to be stored. */
  readonly onCheckpoint?: (saved: SavedSearch) => void;
}

/** A method that can also be driven by hand, a generation at a time. */
export interface PopulationMethod extends Method {
  /** The same search, for the caller to drive. */
  begin(options: { bounds?: Bounds; start?: ArrayLike<number>; tolerance?: number }): Population;
}

export function populationMethod<State>(
  strategy: Strategy<State>,
  options: PopulationOptions,
): PopulationMethod {
  const { seed = 0, resume: saved, onCheckpoint } = options;
  function* run(search: Search, start: Float64Array | undefined): Steps<Status> {
    const { box } = search;
    const { tolerance = 1e-8, maxIterations = 5000 + 1000 * box.lower.length } = search.settings;
    const population = populationOf(strategy, { box, tolerance, start, seed, saved });
    search.evaluations += population.evaluations;
    search.iterations += Math.max(population.generations - 1, 0);
    if (population.best) search.report(0, population.best);
    // The first generation is the start, and no iteration.
    while (!population.status && population.generations <= maxIterations) {
      population.tell(yield* search.values(population.ask()));
      onCheckpoint?.(population.toJSON());
      const { best } = population;
      if (best) search.report(population.generations - 1, best);
    }
    return population.status ?? "iteration-limit";
  }
  return {
    name: strategy.name,
    run,
    begin({ bounds, start, tolerance = 1e-8 }): Population {
      const box = boxOf(bounds, start?.length ?? bounds?.length ?? 0);
      return populationOf(strategy, {
        box,
        tolerance,
        start: start && startIn(box, start),
        seed,
        saved,
      });
    },
  };
}
