import {
  biharmonicSplines,
  evolve,
  expand,
  fractal,
  harmonicSplines,
  solveSteady,
  splineOf,
  waveLaw,
} from "@frac/fd-fem-bem";
import { gasket, graphOf, toSvg } from "@frac/ifs-graphs";
import type { Example, Figure, Outcome } from "../example.ts";

const problem = { set: gasket(), corners: { value: 0 }, scheme: biharmonicSplines() };
const point = [0.5, 0];
const RUNS = [
  ["harmonic", 3, harmonicSplines(), 0.028852525327, -0.031239428489],
  ["biharmonic", 3, problem.scheme, 0.029035940176, -0.031221172239],
  ["biharmonic, level 5", 5, problem.scheme, 0.029035833155, -0.03121531413],
] as const;

export default {
  title: "Heat and waves on the gasket by spline elements",
  citation:
    "Gibbons, Raj and Strichartz, The finite element method on the Sierpinski gasket (2001)",
  corrections: [
    "The paper's Euler steps are of first order, and unstable if longer than 2/(59.54 · 5^m); here time is exact, or stepped implicitly.",
    "The tests leave out level 5.",
  ],
  run({ brief }): Outcome {
    // Each run starts at rest, from the solution of −Δu = 1.
    const moments = RUNS.slice(0, brief ? 2 : 3).flatMap(([kind, level, scheme, heat, wave]) => {
      const space = fractal({ ...problem, level, scheme });
      const initial = solveSteady(space, { source: 1 }).state;
      const at = (equation: "heat" | "wave", time: number): number =>
        expand(space, { equation, initial }).at(point, time);
      const stepped = evolve(space, { law: waveLaw(), initial, end: 0.5, steps: 4000 }).state;
      return [
        { label: `Heat at t = 0.05, ${kind}`, ours: at("heat", 0.05), expected: [heat, 1e-10] },
        { label: `Wave at t = 0.5, ${kind}`, ours: at("wave", 0.5), expected: [wave, 1e-10] },
        {
          label: "The same in 4000 steps",
          ours: space.evaluate(stepped, point),
          expected: [wave, 1e-7],
        },
      ] satisfies Figure[];
    });
    return {
      figures: moments,
      pictures(): Record<string, string> {
        const space = fractal({ ...problem, level: 3 });
        const draw = (state: Float64Array): string =>
          toSvg(graphOf(problem.set, 6), { values: splineOf(space, state).values(6) });
        const initial = (x: number, y: number): number => Math.exp(-80 * ((x - 0.5) ** 2 + y * y));
        return {
          "heat.svg": draw(expand(space, { equation: "heat", initial }).stateAt(0.005)),
          "wave.svg": draw(expand(space, { equation: "wave", initial }).stateAt(0.1)),
        };
      },
    };
  },
} satisfies Example;
