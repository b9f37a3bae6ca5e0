import { project } from "../box.ts";
import { requirePositive, type Status } from "../contract.ts";
import { type Method, type Point, type Search, type Steps, startOrMiddle } from "../search.ts";
import { Slopes } from "./slopes.ts";

/** The options of `nesterov`. */
export interface NesterovOptions {
  /** The first step, which is then only ever halved. Default: one that adapts both ways. */
  readonly step?: number;
  /** Whether to drop the momentum when the value rises. Default true. */
  readonly restart?: boolean;
}

/**
 * Nesterov's accelerated descent with backtracking, and the restart of O'Donoghue and Candès,
 * "Adaptive restart for accelerated gradient schemes" (2015).
 */
export function nesterov({ step: given, restart = true }: NesterovOptions = {}): Method {
  requirePositive("step", given ?? 1);
  function* run(search: Search, start: Float64Array | undefined): Steps<Status> {
    const x = startOrMiddle(search.box, start);
    const slopes = new Slopes(search, x);
    let last: Point = { x, value: yield* search.value(x) };
    search.report(0, last);
    let [ahead, step, pace] = [last, given ?? 0, 1];
    for (let count = 0; ; ) {
      const gradient = ahead.value < Infinity ? yield* slopes.at(ahead) : undefined;
      if (!gradient && ahead === last) return count ? "stalled" : "no-finite-value";
      const free = gradient && slopes.free(ahead.x, gradient);
      if (free && slopes.verdict(ahead.x, free)) {
        if (ahead !== last) search.report(0, ahead);
        return "converged";
      }
      if (count >= (search.settings.maxIterations ?? 20_000)) return "iteration-limit";
      if (free) step ||= Math.sqrt((slopes.inner(x, x) || 1) / slopes.inner(free, free));
      const next = free && (yield* backtrack(search, slopes, ahead, free, step));
      if (!next) {
        if (free && ahead === last && !slopes.sharpen()) return slopes.verdictAtStall(last, free);
        [ahead, pace] = [last, 1];
        continue;
      }

      step = given ? next.step : 1.1 * next.step;
      if (restart && next.value > last.value) pace = 1;
      const faster = (1 + Math.sqrt(1 + 4 * pace * pace)) / 2;
      const [share, before] = [(pace - 1) / faster, last.x];
      [last, pace] = [next, faster];
      search.report(++count, last);
      const leap = project(
        search.box,
        next.x.map((value, i) => value + share * (value - before[i])),
      );
      ahead = share === 0 ? last : { x: leap, value: yield* search.value(leap) };
    }
  }
  return { name: "nesterov", run };
}

/** Halves the step until the value lies under the parabola that the step stands for. */
function* backtrack(
  search: Search,
  slopes: Slopes,
  from: Point,
  gradient: Float64Array,
  first: number,
): Steps<(Point & { step: number }) | undefined> {
  for (let step = first; step > 1e-20 * first && step < Infinity; step /= 2) {
    const x = project(
      search.box,
      from.x.map((value, i) => value - step * gradient[i]),
    );
    const move = x.map((value, i) => value - from.x[i]);
    if (move.every((entry) => entry === 0)) break;
    const value = x.every(Number.isFinite) ? yield* search.value(x) : Infinity;
    const ceiling = slopes.inner(gradient, move) + slopes.inner(move, move) / (2 * step);
    if (value - from.value <= ceiling && value < from.value) return { x, value, step };
  }
  return undefined;
}
