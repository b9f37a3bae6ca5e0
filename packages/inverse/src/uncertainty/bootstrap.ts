import type { Random } from "@frac/optim";
import { ifSolvable, type Solver, type Steps } from "../batch/solver.ts";
import { LOSSES } from "../loss.ts";
import { Misfit } from "../misfit.ts";
import { resampler } from "../noise/propagate.ts";
import {
  holding,
  localFit,
  type Minimum,
  predictionsAround,
  type Task,
} from "../search/local-fit.ts";
import type { Analysis } from "./linear.ts";
import type { Intervals } from "./profile.ts";

const NORMAL_QUANTILE = 1.959964;

/**
 * Percentiles of refits to the fitted curve plus redrawn noise. They are widened as Student's t
 * widens the linear interval, since the noise itself is only estimated.
 */
export function* bootstrapIntervals(
  solver: Solver,
  task: Task,
  best: Minimum,
  analysis: Analysis,
  { samples, random }: { samples: number; random: Random },
): Steps<Intervals> {
  const { data } = task.misfit;
  const draw = resampler(analysis.noise, task.misfit.equivalent(best.prediction).noise, random);
  const residuals = data.residuals(best.prediction);
  const known = yield* predictionsAround(solver, task, best);
  // The noise is drawn as each refit begins, and so in the same order at any width.
  function* refits(): Generator<Steps<number[]>> {
    for (let sample = 0; sample < samples && !task.signal?.aborted; sample++) {
      const offsets = draw().map((noise, i) => noise - residuals[i]);
      const misfit = new Misfit(data, LOSSES.squares, 1, offsets);
      yield solver.summary(`refit ${misfit.name} ${best.x.join()}`, function* (own) {
        const [refit] = yield* ifSolvable(
          localFit(own, { ...holding(task), misfit }, best.x, known),
        );
        return refit?.status === "converged" ? Array.from(refit.x) : [];
      });
    }
  }
  const found = (yield* solver.together(refits())).filter((x) => x.length > 0);

  const ends = analysis.uncertainties.map(({ reach, likeliest }, k): [number, number] => {
    const [min, max] = task.bounds[k];
    // Refits do not wander along a direction that the data leave free, and would seem to agree.
    if (reach === Infinity) return [min, max];
    if (found.length < 0.9 * samples) return [Number.NaN, Number.NaN];
    const sorted = Float64Array.from(found, (x) => x[k]).sort();
    const widening = reach / (NORMAL_QUANTILE * likeliest) || 1;
    const [low, high] = [0.025, 0.975].map((share) => {
      const place = Math.min(Math.max(share * (sorted.length + 1) - 1, 0), sorted.length - 1);
      const below = sorted[Math.floor(place)];
      const percentile = below + (place % 1) * (sorted[Math.ceil(place)] - below);
      return best.x[k] + widening * (percentile - best.x[k]);
    });
    return [Math.max(low, min), Math.min(high, max)];
  });
  return { ends };
}
