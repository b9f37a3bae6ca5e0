import type { Random } from "@frac/optim";
import { ifSolvable, type Steps } from "../batch/solver.ts";
import type { Family } from "../grid/discretisation.ts";
import { openingGrid, type RefinedMinimum, refinedFit, refit } from "../grid/refined-fit.ts";
import { LOSSES, robustSpread } from "../loss.ts";
import { Misfit } from "../misfit.ts";
import { distinctFrom, globalMinima, type Start } from "./global-start.ts";
import { holding, localFit, type Minimum, type Task } from "./local-fit.ts";

export interface Search<Grid> extends RefinedMinimum<Grid> {
  /** With the spread on which a robust loss settled. */
  readonly task: Task;
  /** Other minima, and the best fit with the `held` values, all on the final grid. */
  readonly others: Minimum[];
  readonly nested?: Minimum;
}

export interface Plan {
  readonly start: Start;
  readonly random: Random;
  /** The values, by index, that turn the model into a simpler one. */
  readonly held?: ReadonlyMap<number, number>;
}

const MOST_OTHERS = 3;

/** Finds the best minimum, on a grid that is fine enough for it, and its rivals. */
export function* search<Grid>(family: Family<Grid>, given: Task, plan: Plan): Steps<Search<Grid>> {
  const opening = yield* openingGrid(family, given, given.guess);
  const coarse = family.solver(opening);
  const { task: early, minimum: first } = yield* settleSpread(family, opening, given, given.guess);
  const found = [first, ...(yield* globalMinima(coarse, early, plan.start, plan.random))];
  const lowest = found.reduce((best, next) =>
    next.value < best.value || Number.isNaN(best.value) ? next : best,
  );
  const { task, ...refined } = yield* refine(family, early, opening, lowest);
  const { minimum, grid } = refined;
  if (task.signal?.aborted || !Number.isFinite(minimum.value))
    return { ...refined, task, others: [] };

  const fine = family.solver(grid);
  const simpler = holding(task, plan.held);
  function* simplerFit(): Steps<Minimum[]> {
    const starts = plan.held ? [minimum.x, task.guess] : [];
    const [best] = (yield* coarse.together(
      starts.map((x) => ifSolvable(localFit(coarse, simpler, x))),
    ))
      .flat()
      .filter(({ value }) => Number.isFinite(value))
      .sort((a, b) => a.value - b.value);
    return best ? yield* ifSolvable(refit(fine, simpler, best)) : [];
  }
  const [[nested], ...refitted] = yield* fine.together([
    simplerFit(),
    ...distinctFrom(lowest, found, early)
      .slice(0, MOST_OTHERS)
      .map((rival) => ifSolvable(refit(fine, holding(task), rival))),
  ]);
  const rivals = refitted.flat();

  // The coarse grid may have ranked them wrongly, and the simpler model may have found a lower valley.
  const allowed = ({ x }: Minimum): boolean =>
    x.every((v, k) => v >= task.bounds[k][0] && v <= task.bounds[k][1]);
  const margin = 0.1 * (task.misfit.variance(minimum.prediction, minimum.x.length) || 0);
  const [better] = [...rivals, ...(nested ? [nested] : [])]
    .filter((other) => other.value < minimum.value - margin && allowed(other))
    .sort((a, b) => a.value - b.value);
  if (!better) return { ...refined, task, nested, others: distinctFrom(minimum, rivals, task) };

  const last = yield* refine(family, task, grid, yield* localFit(fine, task, better.x));
  const finest = family.solver(last.grid);
  const again = (from: Minimum, held?: Plan["held"]): Steps<Minimum[]> =>
    ifSolvable(localFit(finest, holding(last.task, held), from.x));
  const others = yield* finest.together([minimum, ...rivals].map((other) => again(other)));
  return {
    ...last,
    others: distinctFrom(last.minimum, others.flat(), last.task),
    nested: nested && (yield* again(nested, plan.held))[0],
  };
}

/** A finer grid leaves smaller residuals, and so changes the spread of a robust loss. */
function* refine<Grid>(
  family: Family<Grid>,
  task: Task,
  grid: Grid,
  start: Minimum,
): Steps<RefinedMinimum<Grid> & { task: Task }> {
  const refined = yield* refinedFit(family, task, grid, start);
  if (task.misfit.loss === LOSSES.squares || task.signal?.aborted) return { ...refined, task };
  const settled = yield* settleSpread(family, refined.grid, task, refined.minimum.x);
  const last = yield* refinedFit(family, settled.task, refined.grid, settled.minimum);
  return { ...last, task: settled.task };
}

/** Fits, and for a robust loss measures the residuals' spread and fits again, until they agree. */
function* settleSpread<Grid>(
  family: Family<Grid>,
  grid: Grid,
  given: Task,
  start: Float64Array,
): Steps<{ task: Task; minimum: Minimum }> {
  const solver = family.solver(grid);
  const { data, loss } = given.misfit;
  if (loss === LOSSES.squares)
    return { task: given, minimum: yield* localFit(solver, given, start) };
  const spreadOf = (prediction: ArrayLike<number>): number =>
    Math.max(robustSpread(data.residuals(prediction)), Number(data.sigmaIsKnown));
  let spread = spreadOf(yield* solver.predict(start)) || 1;
  for (let round = 1, x = start; ; round++) {
    const task = { ...given, misfit: new Misfit(data, loss, spread) };
    const minimum = yield* localFit(solver, task, x);
    const next = spreadOf(minimum.prediction) || spread;
    if (round === 12 || Math.abs(next / spread - 1) < 0.02 || task.signal?.aborted)
      return { task, minimum };
    [x, spread] = [minimum.x, next];
  }
}
