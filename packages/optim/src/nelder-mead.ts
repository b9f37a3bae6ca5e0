import { project } from "./box.ts";
import { requirePositive, type Status } from "./contract.ts";
import { type Method, type Point, type Search, type Steps, startOrMiddle } from "./search.ts";

/**
 * The simplex method, with the coefficients of Gao and Han, "Implementing the Nelder-Mead simplex
 * algorithm with adaptive parameters" (2012). A simplex can flatten, above all against a bound, so
 * it is built anew until that gains nothing. `size` is its first edge, relative to each variable.
 */
export function nelderMead({ size = 0.1 }: { readonly size?: number } = {}): Method {
  requirePositive("size", size);
  function* run(search: Search, start: Float64Array | undefined): Steps<Status> {
    const { lower, upper } = search.box;
    const x = startOrMiddle(search.box, start);
    const { tolerance = 1e-8, maxIterations = 3000 * x.length } = search.settings;
    const scales = x.map((value, i) => Math.min(Math.abs(value) || 1, upper[i] - lower[i]));
    const within = (a: Point, b: Point, share: number): boolean =>
      a.x.every(
        (value, i) => Math.abs(value - b.x[i]) <= share * Math.max(Math.abs(value), scales[i] / 10),
      );
    let best: Point = { x, value: yield* search.value(x) };
    search.report(0, best);
    let varies = false;
    for (let count = 0, round = 0; ; round++) {
      const from = best;
      const corners = [...x.keys()]
        .filter((i) => lower[i] < upper[i])
        .map((i) => {
          const corner = from.x.slice();
          const edge = size * Math.max(Math.abs(corner[i]), scales[i]);
          corner[i] += upper[i] - corner[i] >= Math.min(edge, corner[i] - lower[i]) ? edge : -edge;
          return project(search.box, corner);
        });
      if (corners.length === 0) return "converged";
      const values = yield* search.values(corners);
      const simplex = [from, ...corners.map((corner, k) => ({ x: corner, value: values[k] }))];
      // Equal values are no sign of a minimum; only a small simplex is.
      while (!simplex.every((point) => within(simplex[0], point, tolerance))) {
        if (count >= maxIterations) return "iteration-limit";
        varies ||= simplex.some(({ value }) => value !== from.value);
        yield* improve(search, simplex);
        best = simplex[0];
        search.report(++count, best);
        if (!best.x.every((value) => Math.abs(value) < 1e150)) return "stalled";
      }
      if (!varies) return "flat";
      if (round > 0 && within(best, from, Math.sqrt(tolerance) / 100)) return "converged";
      if (round > 0 && !(best.value < from.value)) return "converged";
    }
  }
  return { name: "nelderMead", run };
}

/** One step, which leaves the simplex sorted. */
function* improve(search: Search, simplex: Point[]): Steps<void> {
  const byValue = (a: Point, b: Point): number => a.value - b.value || 0;
  simplex.sort(byValue);
  const last = simplex.length - 1;
  const n = Math.max(last, 2);
  const [best, worst] = [simplex[0], simplex[last]];
  const centre = new Float64Array(best.x.length);
  for (let k = 0; k < last; k++)
    for (let i = 0; i < centre.length; i++) centre[i] += simplex[k].x[i] / last;
  function* along(share: number): Steps<Point> {
    const x = project(
      search.box,
      centre.map((value, i) => value + share * (value - worst.x[i])),
    );
    return { x, value: yield* search.value(x) };
  }

  let next: Point | undefined = yield* along(1);
  if (next.value < best.value) {
    const further = yield* along(1 + 2 / n);
    if (further.value < next.value) next = further;
  } else if (!(next.value < simplex[last - 1].value)) {
    const outside = next.value < worst.value;
    const nearer = yield* along((outside ? 1 : -1) * (0.75 - 0.5 / n));
    next = (outside ? nearer.value <= next.value : nearer.value < worst.value) ? nearer : undefined;
  }
  if (next) simplex[last] = next;
  else {
    const shrunk = simplex.slice(1).map(({ x }) =>
      project(
        search.box,
        x.map((value, i) => value + (best.x[i] - value) / n),
      ),
    );
    const values = yield* search.values(shrunk);
    for (const [k, x] of shrunk.entries()) simplex[k + 1] = { x, value: values[k] };
  }
  simplex.sort(byValue);
}
