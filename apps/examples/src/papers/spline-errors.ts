import {
  biharmonicSplines,
  fractal,
  harmonicSplines,
  solveSteady,
  splineOf,
  splineResidual,
} from "@frac/fd-fem-bem";
import { gasket, graphOf, toSvg } from "@frac/ifs-graphs";
import type { Example, Figure, Outcome } from "../example.ts";

const NAMES = ["harmonic L²", "harmonic energy", "biharmonic L²", "biharmonic energy", "residual"];
/** On levels 1 to 4, with exact loads and norms. */
const ERRORS = [
  [2.188258e-4, 2.019243e-3, 1.199455e-6, 3.455413e-5, 1.140373e-3],
  [4.427897e-5, 9.105098e-4, 5.766386e-8, 3.490657e-6, 2.285294e-4],
  [8.886327e-6, 4.082273e-4, 2.460643e-9, 3.262118e-7, 4.547478e-5],
  [1.77857e-6, 1.826643e-4, 1.006969e-10, 2.963462e-8, 9.068974e-6],
];
/** The e of error ≈ C 5^(−e m), for T1 in Tables 4.1 and 4.2. */
const PRINTED = [0.9991, 0.5074, 1.9487, 1.4725, 0.9997];
const problem = { set: gasket(), corners: { value: 0 }, scheme: biharmonicSplines() };

export default {
  title: "The errors of spline elements on the gasket, for a triharmonic solution",
  citation:
    "Gibbons, Raj and Strichartz, The finite element method on the Sierpinski gasket (2001)",
  corrections: [
    "The paper does not give its T1. Here Δ²u is harmonic, and 1, 0, 0 at the corners.",
    "The right side of its equation (1.8) should be ∫ f v dμ.",
    "Harmonic splines are not biharmonic splines, as the proof of its Theorem 3.4 has it: their derivatives do not match.",
  ],
  run(): Outcome {
    const whole = fractal({ ...problem, level: 0 });
    const f = splineOf(whole, solveSteady(whole, { source: Float64Array.of(1, 0, 0) }).state);
    // Level 8 stands for the exact solution. A source that is a state is integrated exactly.
    const [exact, ...trials] = [8, 1, 2, 3, 4].map((level) => {
      const space = fractal({ ...problem, level });
      const source = space.project(f.values(level + 3));
      const { state } = solveSteady(space, { source });
      return { u: splineOf(space, state), residual: splineResidual(space, state, { source }) };
    });
    const errors = trials.map(({ u, residual }) => {
      const space = fractal({ ...problem, level: u.level, scheme: harmonicSplines() });
      const harmonic = splineOf(space, solveSteady(space, { source: f.values(7) }).state);
      const [low, high] = [harmonic, u].map((spline) => exact.u.minus(spline).norms());
      return [low.l2, low.energy, high.l2, high.energy, residual];
    });
    const figures = NAMES.flatMap((name, j): Figure[] => {
      const [a, b, c, d] = errors.map((row) => Math.log(row[j]) / Math.log(5));
      const [slope, paper] = [(3 * (a - d) + b - c) / 10, PRINTED[j]];
      return [
        ...ERRORS.map(
          (row, k): Figure => ({
            label: `${name}, level ${k + 1}`,
            ours: errors[k][j],
            expected: [row[j], 1e-5 * row[j]],
          }),
        ),
        { label: `${name}, exponent`, ours: slope, paper, expected: [paper, 0.02] },
      ];
    });
    const graph = graphOf(problem.set, 6);
    const pictures = (): Record<string, string> => ({
      "solution.svg": toSvg(graph, { values: exact.u.values(6) }),
      "error.svg": toSvg(graph, { values: exact.u.minus(trials[1].u).values(6), name: "error" }),
    });
    return { figures, pictures };
  },
} satisfies Example;
