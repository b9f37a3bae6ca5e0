import { caputoLaw, evolve, evolveByContour, interval } from "@frac/fd-fem-bem";
import { mittagLeffler } from "@frac/fractional-ops";
import type { Bench, Benchmark } from "../bench.ts";

const [CELLS, ORDER, END, ERROR] = [1000, 0.5, 0.1, 1e-8];

const space = interval({ x: [0, 1], cells: CELLS, left: { value: 0 }, right: { value: 0 } });
const problem = { law: caputoLaw(ORDER), initial: 1, end: END };

/** The same discrete problem as a sum of its eigenvectors, which are sines. */
function exactState(): Float64Array {
  const state = new Float64Array(CELLS + 1);
  for (let k = 1; k < CELLS; k += 2) {
    const half = (k * Math.PI) / (2 * CELLS);
    const eigenvalue = (2 * CELLS * Math.sin(half)) ** 2;
    const decay = mittagLeffler(-eigenvalue * END ** ORDER, { alpha: ORDER });
    const size = (2 * decay) / (CELLS * Math.tan(half));
    for (let i = 1; i < CELLS; i++) state[i] += size * Math.sin(2 * half * i);
  }
  return state;
}

/** By doubling and then bisection. */
function fewestSteps(suffice: (steps: number) => boolean): number {
  let [few, enough] = [0, 1];
  while (!suffice(enough)) {
    [few, enough] = [enough, 2 * enough];
    if (enough > 1e6) throw new Error(`No number of steps reaches ${ERROR}.`);
  }
  while (enough - few > 1) {
    const middle = (few + enough) >> 1;
    if (suffice(middle)) enough = middle;
    else few = middle;
  }
  return enough;
}

export default {
  title: `Sub-diffusion of order ${ORDER} on ${CELLS} cells, to an error of ${ERROR} at one time`,
  async run(bench: Bench): Promise<void> {
    const exact = exactState();
    const errorOf = (state: Float64Array): number =>
      Math.max(...state.map((value, i) => Math.abs(value - exact[i]))) / Math.max(...exact);
    const stepped = (steps: number): Float64Array => evolve(space, { ...problem, steps }).state;
    const summed = (): Float64Array =>
      evolveByContour(space, { ...problem, tolerance: ERROR }).state;
    const steps = fewestSteps((count) => errorOf(stepped(count)) <= ERROR);
    bench.figure({ label: "The contour's error", value: errorOf(summed()), atMost: ERROR });
    await bench.compare({
      label: "Error 1e-8 at one time, constant coefficients",
      ours: { name: "contour", run: () => [summed()[CELLS / 2]] },
      peer: { name: `${steps} time steps`, run: () => [stepped(steps)[CELLS / 2]] },
      agreement: 2 * ERROR,
      target: 20,
      rounds: 21,
      warmUps: 20,
    });
  },
} satisfies Benchmark;
