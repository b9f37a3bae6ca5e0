import { requireOneOf, type Status } from "../contract.ts";
import { type Method, type Search, type Steps, startOrMiddle } from "../search.ts";
import { type Iterate, type LineSearch, searchLine } from "./line-search.ts";
import { Slopes } from "./slopes.ts";

export type Inner = (a: Float64Array, b: Float64Array) => number;

/** What tells one descent method from another. */
export interface Compass {
  /** Where to go, from the gradient and its free part. Undefined means straight downhill. */
  direction(at: Iterate, free: Float64Array): Float64Array | undefined;
  /** Told of each step that was taken along `direction`. */
  learn(from: Iterate, free: Float64Array, direction: Float64Array, to: Iterate): void;
  forget(): void;
}

export interface Descent {
  readonly name: string;
  readonly lineSearch: LineSearch;
  readonly curvature: number;
  /** Whether the compass's directions already have the right length. */
  readonly scaled: boolean;
  compass(inner: Inner, size: number): Compass;
}

/** A method from a choice of directions and a line search. */
export function descentMethod(descent: Descent): Method {
  if (typeof descent.lineSearch !== "function")
    requireOneOf("lineSearch", descent.lineSearch, ["wolfe", "armijo"]);
  return {
    name: descent.name,
    run: (search, start) => descend(search, startOrMiddle(search.box, start), descent),
  };
}

function* descend(search: Search, x: Float64Array, descent: Descent): Steps<Status> {
  const { maxIterations = 20_000 } = search.settings;
  const { lineSearch, curvature } = descent;
  const slopes = new Slopes(search, x);
  const { inner } = slopes;
  const compass = descent.compass(inner, x.length);
  const value = yield* search.value(x);
  search.report(0, { x, value });
  const gradient = value < Infinity ? yield* slopes.at({ x, value }) : undefined;
  if (!gradient) return "no-finite-value";

  let at: Iterate = { x, value, gradient };
  let fall = 0;
  for (let count = 0, idle = 0; ; ) {
    const free = slopes.free(at.x, at.gradient);
    if (slopes.verdict(at.x, free)) return "converged";
    if (count >= maxIterations) return "iteration-limit";
    const proposed = compass
      .direction(at, free)
      ?.map((d, i) => (isBlocked(search, at, free, i, d) ? 0 : d));
    const guided = proposed !== undefined && inner(free, proposed) < 0;
    const direction = guided ? proposed : free.map((slope) => -slope);
    const slope = inner(free, direction);
    // Expect the fall of the last step again; at first, move by about the size of x.
    const blind = Math.sqrt((inner(at.x, at.x) || 1) / inner(direction, direction)) / 2;
    const guess =
      guided && descent.scaled ? 1 : (fall / slope || blind) * (lineSearch === "armijo" ? 2 : 1);
    const to =
      idle < 10
        ? yield* searchLine(search, slopes, lineSearch, { from: at, direction, guess, curvature })
        : undefined;
    if (to) {
      compass.learn(at, free, direction, to);
      idle = to.value < at.value ? 0 : idle + 1;
      fall = to.step * slope;
      at = to;
      search.report(++count, at);
      continue;
    }

    const sharper = slopes.sharpen() ? yield* slopes.at(at) : undefined;
    if (!sharper && !guided && fall === 0) return slopes.verdictAtStall(at, free);
    at = { ...at, gradient: sharper ?? at.gradient };
    fall = 0;
    if (!sharper) compass.forget();
  }
}

/** A bound holds the variable, or the direction would push it through one. */
function isBlocked(
  { box }: Search,
  at: Iterate,
  free: Float64Array,
  i: number,
  move: number,
): boolean {
  return (
    free[i] !== at.gradient[i] || (move < 0 ? at.x[i] <= box.lower[i] : at.x[i] >= box.upper[i])
  );
}
