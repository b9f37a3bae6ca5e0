import { ifSolvable, type Solver, type Steps } from "../batch/solver.ts";
import { holding, localFit, type Minimum, type Task } from "../search/local-fit.ts";
import type { Analysis } from "./linear.ts";

export interface Intervals {
  /** NaN for an end that could not be found. */
  readonly ends: [number, number][];
  /** The lowest point that was met on the way, if it is well below the minimum. */
  readonly lower?: Minimum;
}

/**
 * For each unknown, how far it can be moved, with the others refitted, before the misfit rises by
 * what the noise can explain. For a linear model this is the linear interval.
 */
export function* profileIntervals(
  solver: Solver,
  task: Task,
  best: Minimum,
  analysis: Analysis,
): Steps<Intervals> {
  const { stiffness } = task.misfit.equivalent(best.prediction);
  const own = analysis.uncertainties.map(({ reach, unit }) => stiffness * (reach / unit) ** 2);
  const plain = 4 * stiffness * task.misfit.variance(best.prediction, best.x.length);
  // An undetermined unknown has no rise of its own, and borrows the most cautious one.
  const rises = own.map((rise) =>
    Number.isFinite(rise) ? rise : Math.max(plain, ...own.filter(Number.isFinite)),
  );
  // One for each end, so that a tie does not depend on which end got there first.
  const lowest: Minimum[] = [];

  function* endOf(end: number): Steps<number> {
    const [k, sign] = [Math.floor(end / 2), end % 2 ? 1 : -1];
    const room = Math.abs(task.bounds[k][sign < 0 ? 0 : 1] - best.x[k]);
    const size = Math.abs(best.x[k]) || Math.abs(task.guess[k]) || 1;
    const { reach } = analysis.uncertainties[k];
    if (room === 0 || reach === 0) return best.x[k];
    // The root of the rise is nearly linear in the distance, and is 1 at the interval's end.
    let inside = { distance: 0, root: 0, x: best.x };
    let outside = { distance: Infinity, root: Infinity };
    let distance = Math.min(reach, size, room);
    for (let round = 0; round < 24 && !task.signal?.aborted; round++) {
      const value =
        distance === room ? task.bounds[k][sign < 0 ? 0 : 1] : best.x[k] + sign * distance;
      const held = holding(task, new Map([[k, value]]));
      const found = (yield* ifSolvable(localFit(solver, held, inside.x))).at(0);
      const rise = found ? (found.value - best.value) / rises[k] : Number.NaN;
      if (found && rise < -0.05 && found.value < (lowest[end]?.value ?? Infinity))
        lowest[end] = found;
      const root = Number.isNaN(rise) ? Infinity : Math.sqrt(Math.max(rise, 0));
      if (Math.abs(root - 1) < 0.005 || (root < 1 && distance === room)) return value;
      if (found && root < 1) inside = { distance, root, x: found.x };
      else outside = { distance, root };

      const gap = outside.distance - inside.distance;
      if (gap < 0.002 * distance) return value;
      if (gap === Infinity && distance > 1e4 * Math.max(size, reach < Infinity ? reach : 0)) {
        return task.bounds[k][sign < 0 ? 0 : 1];
      }
      const share = (1 - inside.root) / (outside.root - inside.root) || 0.5;
      distance =
        gap === Infinity
          ? Math.min(distance * Math.min(4, 1 / root ** (1 + round / 2)), room)
          : inside.distance + gap * Math.min(Math.max(share, 0.1), 0.9);
    }
    return Number.NaN;
  }
  const all = yield* solver.together(
    Array.from({ length: 2 * best.x.length }, (_, end) => endOf(end)),
  );
  const ends = Array.from(best.x, (_, k): [number, number] => [all[2 * k], all[2 * k + 1]]);
  return { ends, lower: lowest.sort((a, b) => a.value - b.value)[0] };
}
