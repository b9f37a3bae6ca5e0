import type { TimeLaw } from "./time-law.ts";

/** K u = f at each step's end, with no time term. With one step, this is a steady problem. */
export function steadyLaw(): TimeLaw {
  return {
    start: (run) => (_, to) => {
      run.clear(run.state);
      run.addAt(run.state, to);
      run.solve(run.state, 0, to);
    },
  };
}
