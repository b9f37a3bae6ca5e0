import type { Method } from "../search.ts";
import { descentMethod } from "./descend.ts";
import type { LineSearch } from "./line-search.ts";

/** The options of `newton`. */
export interface NewtonOptions {
  /** The p for which Hessian(x) p = gradient. Any positive definite stand-in for the Hessian does. */
  readonly solve: (x: Float64Array, gradient: Float64Array) => ArrayLike<number>;
  /** Default `"wolfe"`. */
  readonly lineSearch?: LineSearch;
}

/** Damped Newton steps with the caller's own solver. Where one leads uphill, it goes downhill. */
export function newton({ solve, lineSearch = "wolfe" }: NewtonOptions): Method {
  if (typeof solve !== "function")
    throw new TypeError(`solve must be a function, but is ${solve}.`);
  return descentMethod({
    name: "newton",
    lineSearch,
    curvature: 0.9,
    scaled: true,
    compass() {
      let failed = false;
      return {
        direction({ x }, free): Float64Array | undefined {
          if (failed) return undefined;
          const step = solve(x.slice(), free.slice());
          if (step?.length !== x.length)
            throw new RangeError(`solve must give ${x.length} numbers, but gave ${step?.length}.`);
          return Float64Array.from(step, (entry) => -entry);
        },
        learn(): void {
          failed = false;
        },
        forget(): void {
          failed = true;
        },
      };
    },
  });
}
