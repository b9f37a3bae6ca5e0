import { requireIn, requireOneOf } from "../contract.ts";
import type { Method } from "../search.ts";
import { type Compass, descentMethod, type Inner } from "./descend.ts";
import type { LineSearch } from "./line-search.ts";

interface Last {
  readonly gradient: Float64Array;
  readonly direction: Float64Array;
}

/** The share of the last direction that is kept, given the new gradient g and its change y. */
const FORMULAS = {
  "fletcher-reeves": (inner: Inner, g: Float64Array, _: Float64Array, last: Last): number =>
    inner(g, g) / inner(last.gradient, last.gradient),
  "polak-ribiere": (inner: Inner, g: Float64Array, y: Float64Array, last: Last): number =>
    Math.max(inner(g, y) / inner(last.gradient, last.gradient), 0),
  /** Hager and Zhang, "A new conjugate gradient method with guaranteed descent..." (2005). */
  "hager-zhang": (
    inner: Inner,
    g: Float64Array,
    y: Float64Array,
    { direction, gradient }: Last,
  ): number => {
    const bend = inner(direction, y);
    const share = (inner(g, y) - (2 * inner(y, y) * inner(direction, g)) / bend) / bend;
    const size = Math.min(0.01, Math.sqrt(inner(gradient, gradient)));
    return Math.max(share, -1 / (Math.sqrt(inner(direction, direction)) * size));
  },
};

/** The options of `conjugateGradient`. */
export interface ConjugateGradientOptions {
  /** `"polak-ribiere"` is the variant that never goes below 0. Default `"hager-zhang"`. */
  readonly formula?: "fletcher-reeves" | "polak-ribiere" | "hager-zhang";
  /** Default `"wolfe"`. */
  readonly lineSearch?: LineSearch;
  /**
   * Go straight downhill after this many steps. Default: never, but for Fletcher-Reeves, which jams
   * without, the number of variables and at least 5.
   */
  readonly restart?: number;
}

/** Nonlinear conjugate gradients. They keep two vectors, however many variables there are. */
export function conjugateGradient(options: ConjugateGradientOptions = {}): Method {
  const { formula = "hager-zhang", lineSearch = "wolfe" } = options;
  requireOneOf("formula", formula, Object.keys(FORMULAS));
  requireIn("restart", options.restart ?? 1, 1);
  const compass = (inner: Inner, size: number): Compass => {
    const restart =
      options.restart ?? (formula === "fletcher-reeves" ? Math.max(size, 5) : Infinity);
    let last: Last | undefined;
    let steps = 0;
    return {
      direction(_, free): Float64Array | undefined {
        if (!last || steps % restart === 0) return undefined;
        const { gradient, direction } = last;
        const share = FORMULAS[formula](
          inner,
          free,
          free.map((slope, i) => slope - gradient[i]),
          last,
        );
        return free.map((slope, i) => share * direction[i] - slope);
      },
      learn(_, gradient, direction): void {
        last = { gradient, direction };
        steps++;
      },
      forget(): void {
        steps = 0;
      },
    };
  };
  return descentMethod({
    name: "conjugateGradient",
    lineSearch,
    curvature: 0.1,
    scaled: false,
    compass,
  });
}

/** Straight downhill at every step. */
export function steepestDescent({
  lineSearch = "armijo",
}: {
  readonly lineSearch?: LineSearch;
} = {}): Method {
  return { ...conjugateGradient({ lineSearch, restart: 1 }), name: "steepestDescent" };
}
