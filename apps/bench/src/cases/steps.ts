import { caputoLaw, evolve, interval, type Run, type TimeLaw } from "@frac/fd-fem-bem";
import { type Contender, measure } from "../measure.ts";

/** Solves sub-diffusion on 1000 cells, and returns the middle value and the solver's bytes. */
function solve(steps: number): number[] {
  let bytes = 0;
  const law: TimeLaw = {
    start(run: Run): ReturnType<TimeLaw["start"]> {
      const advance = caputoLaw(0.5).start(run);
      bytes = run.inspect(({ workspace }) => workspace.bytes);
      return advance;
    },
  };
  const space = interval({ x: [0, 1], cells: 1000, left: { value: 1 }, right: { value: 0 } });
  return [evolve(space, { law, end: 1, steps }).state[500], bytes];
}

/** How time and memory grow with the number of steps. */
export function stepScaling(): boolean {
  console.log("Order 0.5 on 1000 cells: each row has ten times the steps of the one before");
  let met = true;
  for (const steps of [2000, 20_000, 200_000]) {
    const side = (count: number): Contender => ({
      name: `${count}`,
      run: (): number[] => solve(count),
    });
    const { ours, peer } = measure({ rounds: 5, ours: side(steps), peer: side(steps / 10) });
    const perNode = (1e9 * ours) / (1001 * steps);
    const size = `${Math.round(solve(steps)[1] / 1024)} KiB`;
    console.log(
      `  ${steps} steps: ${ours.toFixed(3)} s, ${(ours / peer).toFixed(1)} times a tenth as many ` +
        `(target: under 15); ${perNode.toFixed(1)} ns a node and step; ${size}`,
    );
    met &&= ours / peer < 15;
  }
  return met;
}
