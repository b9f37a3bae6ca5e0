import { project } from "../box.ts";
import { requirePositive, type Status } from "../contract.ts";
import { type Method, type Search, type Steps, startOrMiddle } from "../search.ts";
import { Slopes } from "./slopes.ts";

/** The options of `subgradientDescent`. */
export interface SubgradientOptions {
  /** Step t is rate / √t times the subgradient. A function gives the whole factor, from t = 1. */
  readonly rate: number | ((step: number) => number);
}

/**
 * Steps of a set length against a subgradient, for convex functions with kinks. The value need not
 * fall, and the subgradient need not vanish, so a run mostly ends at its limit, with the best point.
 */
export function subgradientDescent({ rate }: SubgradientOptions): Method {
  if (typeof rate !== "function") requirePositive("rate", rate);
  function* run(search: Search, start: Float64Array | undefined): Steps<Status> {
    let x = startOrMiddle(search.box, start);
    const slopes = new Slopes(search, x);
    for (let count = 0; ; count++) {
      const point = { x, value: yield* search.value(x) };
      search.report(count, point);
      const gradient = point.value < Infinity ? yield* slopes.at(point) : undefined;
      if (!gradient) return count ? "stalled" : "no-finite-value";
      if (slopes.verdict(x, slopes.free(x, gradient))) return "converged";
      if (count >= (search.settings.maxIterations ?? 20_000)) return "iteration-limit";
      const factor = typeof rate === "function" ? rate(count + 1) : rate / Math.sqrt(count + 1);
      x = project(
        search.box,
        x.map((entry, i) => entry - factor * gradient[i]),
      );
    }
  }
  return { name: "subgradientDescent", run };
}
