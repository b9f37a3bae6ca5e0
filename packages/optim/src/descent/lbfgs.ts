import { requireCount } from "../contract.ts";
import { addScaled } from "../dense/vector.ts";
import type { Method } from "../search.ts";
import { type Compass, descentMethod, type Inner } from "./descend.ts";

/**
 * Limited-memory BFGS on the variables that no bound holds, with a projected line search.
 * Nocedal, "Updating quasi-Newton matrices with limited storage" (1980).
 */
export function lbfgs({ memory = 12 }: { readonly memory?: number } = {}): Method {
  requireCount("memory", memory, 1);
  const compass = (inner: Inner): Compass => {
    let pairs: { step: Float64Array; change: Float64Array }[] = [];
    return {
      direction({ gradient }, free): Float64Array | undefined {
        const anyHeld = free.some((slope, i) => slope !== gradient[i]);
        const cut = (v: Float64Array): Float64Array =>
          anyHeld ? v.map((entry, i) => (free[i] === gradient[i] ? entry : 0)) : v;
        const usable = pairs
          .map(({ step, change }) => ({ s: cut(step), y: cut(change) }))
          .map(({ s, y }) => ({ s, y, bend: inner(s, y) }))
          .filter(({ bend }) => bend > 0);
        if (usable.length === 0) return undefined;
        const q = free.map((slope) => -slope);
        const shares = usable.map(({ s, y, bend }) => {
          const share = inner(s, q) / bend;
          addScaled(q, -share, y);
          return share;
        });
        const scale = usable[0].bend / inner(usable[0].y, usable[0].y);
        const direction = q.map((entry) => scale * entry);
        for (let k = usable.length - 1; k >= 0; k--) {
          const { s, y, bend } = usable[k];
          addScaled(direction, shares[k] - inner(y, direction) / bend, s);
        }
        return direction;
      },
      learn(from, _, __, to): void {
        const step = to.x.map((value, i) => value - from.x[i]);
        const change = to.gradient.map((slope, i) => slope - from.gradient[i]);
        pairs = [{ step, change }, ...pairs.slice(0, memory - 1)];
      },
      forget(): void {
        pairs = [];
      },
    };
  };
  return descentMethod({
    name: "lbfgs",
    lineSearch: "wolfe",
    curvature: 0.9,
    scaled: true,
    compass,
  });
}
