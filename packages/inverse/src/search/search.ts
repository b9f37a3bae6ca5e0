import type { Random } from "@frac/optim";
import type { Discretisation } from "../grid/discretisation.ts";
import { openingGrid, type RefinedMinimum, refinedFit, refit } from "../grid/refined-fit.ts";
import { LOSSES, robustSpread } from "../loss.ts";
import { Misfit } from "../misfit.ts";
import { distinctFrom, globalMinima } from "./global-start.ts";
import { attempt, holding, localFit, type Minimum, type Task } from "./local-fit.ts";

export interface Search<Grid> extends RefinedMinimum<Grid> {
  /** With the spread on which a robust loss settled. */
  readonly task: Task;
  /** Other minima, and the best fit with the `held` values, all on the final grid. */
  readonly others: Minimum[];
  readonly nested?: Minimum;
}

export interface Plan {
  /** For a global start. */
  readonly random?: Random;
  /** The values, by index, that turn the model into a simpler one. */
  readonly held?: ReadonlyMap<number, number>;
}

const MOST_OTHERS = 3;

/** Finds the best minimum, on a grid that is fine enough for it, and its rivals. */
export function search<Grid>(family: Discretisation<Grid>, given: Task, plan: Plan): Search<Grid> {
  const opening = openingGrid(family, given, given.guess);
  const coarse = family.model(opening);
  const { task: early, minimum: first } = settleSpread(family, opening, given, given.guess);
  const found = [first, ...(plan.random ? globalMinima(coarse, early, plan.random) : [])];
  const lowest = found.reduce((best, next) =>
    next.value < best.value || Number.isNaN(best.value) ? next : best,
  );
  const { task, ...refined } = refine(family, early, opening, lowest);
  const { minimum, grid } = refined;
  if (task.signal?.aborted || !Number.isFinite(minimum.value))
    return { ...refined, task, others: [] };

  const onFinal = (from: Minimum, within: Task): Minimum[] =>
    [attempt(() => refit(family.model(grid), within, from)) ?? []].flat();
  const rivals = distinctFrom(lowest, found, early)
    .slice(0, MOST_OTHERS)
    .flatMap((rival) => onFinal(rival, holding(task)));
  const simpler = holding(task, plan.held);
  const [nested] = (plan.held ? [minimum.x, task.guess] : [])
    .flatMap((start) => attempt(() => localFit(coarse, simpler, start)) ?? [])
    .filter(({ value }) => Number.isFinite(value))
    .sort((a, b) => a.value - b.value)
    .slice(0, 1)
    .flatMap((start) => onFinal(start, simpler));

  // The coarse grid may have ranked them wrongly, and the simpler model may have found a lower valley.
  const allowed = ({ x }: Minimum): boolean =>
    x.every((v, k) => v >= task.bounds[k][0] && v <= task.bounds[k][1]);
  const margin = 0.1 * (task.misfit.variance(minimum.prediction, minimum.x.length) || 0);
  const [better] = [...rivals, ...(nested ? [nested] : [])]
    .filter((other) => other.value < minimum.value - margin && allowed(other))
    .sort((a, b) => a.value - b.value);
  if (!better) return { ...refined, task, nested, others: distinctFrom(minimum, rivals, task) };

  const last = refine(family, task, grid, localFit(family.model(grid), task, better.x));
  const again = (from: Minimum, held?: Plan["held"]): Minimum[] =>
    [
      attempt(() => localFit(family.model(last.grid), holding(last.task, held), from.x)) ?? [],
    ].flat();
  const others = distinctFrom(
    last.minimum,
    [minimum, ...rivals].flatMap((other) => again(other)),
    last.task,
  );
  return { ...last, others, nested: nested && again(nested, plan.held)[0] };
}

/** A finer grid leaves smaller residuals, and so changes the spread of a robust loss. */
function refine<Grid>(
  family: Discretisation<Grid>,
  task: Task,
  grid: Grid,
  start: Minimum,
): RefinedMinimum<Grid> & { task: Task } {
  const refined = refinedFit(family, task, grid, start);
  if (task.misfit.loss === LOSSES.squares || task.signal?.aborted) return { ...refined, task };
  const settled = settleSpread(family, refined.grid, task, refined.minimum.x);
  return { ...refinedFit(family, settled.task, refined.grid, settled.minimum), task: settled.task };
}

/** Fits, and for a robust loss measures the residuals' spread and fits again, until they agree. */
function settleSpread<Grid>(
  family: Discretisation<Grid>,
  grid: Grid,
  given: Task,
  start: Float64Array,
): { task: Task; minimum: Minimum } {
  const model = family.model(grid);
  const { data, loss } = given.misfit;
  if (loss === LOSSES.squares) return { task: given, minimum: localFit(model, given, start) };
  const spreadOf = (prediction: ArrayLike<number>): number =>
    Math.max(robustSpread(data.residuals(prediction)), Number(data.sigmaIsKnown));
  let spread = spreadOf(model.predict(start)) || 1;
  for (let round = 1, x = start; ; round++) {
    const task = { ...given, misfit: new Misfit(data, loss, spread) };
    const minimum = localFit(model, task, x);
    const next = spreadOf(minimum.prediction) || spread;
    if (round === 12 || Math.abs(next / spread - 1) < 0.02 || task.signal?.aborted)
      return { task, minimum };
    [x, spread] = [minimum.x, next];
  }
}
