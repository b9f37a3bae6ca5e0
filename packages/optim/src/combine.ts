import { project, widthsOf } from "./box.ts";
import { requireCount, type Status } from "./contract.ts";
import { lbfgs } from "./descent/lbfgs.ts";
import { Random } from "./random.ts";
import type { Method, Point, Search, Steps } from "./search.ts";

/** A global search, finished from its best point by a local one. */
export function polished(global: Method, local: Method = lbfgs()): Method {
  function* run(search: Search, start: Float64Array | undefined): Steps<Status> {
    const first = yield* global.run(search, start);
    if (!search.best || first === "flat" || search.best.value === Infinity) return first;
    const second = yield* local.run(search, search.best.x);
    // At a kink a gradient method stalls, though the global search has converged there.
    return first === "converged" ? first : second;
  }
  return { name: `polished(${global.name}, ${local.name})`, run };
}

/** The options of `multiStart`. */
export interface MultiStartOptions {
  /** Default 20. */
  readonly starts?: number;
  /** They are chosen from this many points all over the box. Default 10 for each start. */
  readonly samples?: number;
  /** Default `lbfgs()`. */
  readonly method?: Method;
  /** Default 0. */
  readonly seed?: number;
}

/** A local method from many starts, the caller's own among them. Needs finite bounds. */
export function multiStart(options: MultiStartOptions = {}): Method {
  const { starts = 20, samples = 10 * starts, method = lbfgs(), seed = 0 } = options;
  requireCount("starts", starts, 1);
  requireCount("samples", samples, starts);
  function* run(search: Search, start: Float64Array | undefined): Steps<Status> {
    const { box } = search;
    const widths = widthsOf(box, "multiStart");
    const points = new Random(seed).latinHypercube(samples, widths.length).map((unit) =>
      project(
        box,
        unit.map((share, i) => box.lower[i] + share * widths[i]),
      ),
    );
    const values = yield* search.values(points);
    if (values.every((value) => value === values[0]) && !start) return "flat";
    const ranked = valleysFirst(points, values, widths);

    const minima: Point[] = [];
    search.minima = minima;
    let [status, lowest]: [Status, number] = ["no-finite-value", Infinity];
    for (const from of [...(start ? [start] : []), ...ranked].slice(0, starts)) {
      search.latest = undefined;
      const outcome = yield* method.run(search, from);
      const found = search.latest as Point | undefined;
      if (!found) continue;
      const isNew = minima.every(({ x }) =>
        x.some((value, i) => Math.abs(value - found.x[i]) > 1e-4 * widths[i]),
      );
      if (outcome === "converged" && isNew) minima.push(found);
      minima.sort((a, b) => a.value - b.value);
      if (found.value < lowest)
        [status, lowest] = [outcome === "stalled" && !isNew ? "converged" : outcome, found.value];
    }
    return status;
  }
  return { name: `multiStart(${method.name})`, run };
}

/** Best first, but those that are lower than all their nearest neighbours before any other. */
function valleysFirst(
  points: Float64Array[],
  values: Float64Array,
  widths: Float64Array,
): Float64Array[] {
  const sorted = [...points.keys()]
    .sort((a, b) => values[a] - values[b] || 0)
    .map((k) => points[k]);
  const isValley = sorted.map((point, rank) => {
    const gaps = sorted.map((other) =>
      other.reduce((sum, value, i) => sum + ((value - point[i]) / (widths[i] || 1)) ** 2, 0),
    );
    const toLower = gaps.slice(0, rank).reduce((least, gap) => Math.min(least, gap), Infinity);
    return gaps.filter((gap) => gap < toLower).length > 2 * widths.length;
  });
  return [...sorted.filter((_, k) => isValley[k]), ...sorted.filter((_, k) => !isValley[k])];
}
