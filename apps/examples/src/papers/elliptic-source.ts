import { recover } from "@frac/inverse";
import { conjugateGradient, minimize, Random } from "@frac/optim";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { median } from "../median.ts";

import { remembered } from "../setups/remembered.ts";
import { CITATION, type RobinProblem, robinProblem } from "../setups/robin-source.ts";
import { relativeError } from "../setups/steady-source.ts";

/** The paper's examples, and the error of each one's minimiser for clean data. */
const EXAMPLES = [1, 2, 3, 4, 5, 8, 9, 10, 11];
const CHECKED = [
  0.100294, 1.99e-4, 0.014416, 0.021925, 0.230177, 0.050535, 0.112791, 0.017569, 0.02654,
];

/** Minimises ½‖Kf − φ‖² + ½λ‖f‖² by Fletcher-Reeves with the exact step, and gives the error. */
function descend(
  { model, mass, truth }: RobinProblem,
  data: ArrayLike<number>,
  lambda: number,
): number {
  const start = new Float64Array(mass.length);
  const { tangent } = model.linearize(start);
  const inner = (a: Float64Array, b: Float64Array): number =>
    mass.reduce((sum, weight, i) => sum + weight * a[i] * b[i], 0);
  const solve = (f: Float64Array): Float64Array => new Float64Array(tangent(f));
  const residuals = remembered((f) => solve(f).map((u, i) => u - data[i]));
  const energy = (image: Float64Array, f: Float64Array): number =>
    inner(image, image) + lambda * inner(f, f);
  // K is its own adjoint in this inner product.
  const gradient = (f: Float64Array): Float64Array =>
    solve(residuals(f)).map((p, i) => p + lambda * f[i]);
  const method = conjugateGradient({
    formula: "fletcher-reeves",
    restart: Infinity,
    lineSearch: ({ gradient: slope, direction }) =>
      -inner(slope, direction) / energy(solve(direction), direction),
  });
  const search = { start, gradient, inner, method, tolerance: 1e-10 };
  return relativeError(minimize((f) => energy(residuals(f), f) / 2, search).x, truth, mass);
}

/** Example 2 with 5% noise: medians of twenty draws. */
function noisy(): Figure[] {
  const problem = robinProblem(2);
  const { model, unknowns, mass, truth } = problem;
  const random = new Random(0);
  const shaken = (clean: ArrayLike<number>): Float64Array =>
    Float64Array.from(clean, (value) => value * (0.95 + 0.1 * random.uniform()));
  const typical = (draw: () => ArrayLike<number>, lambda: number): number =>
    median(Array.from({ length: 20 }, () => descend(problem, draw(), lambda)));
  const onData = (): Float64Array => shaken(model.predict(truth));
  const values = onData();
  const automatic = relativeError(recover(model, [{ values }], { unknowns }).x, truth, mass);
  return [
    {
      label: "noise on the source: error",
      ours: typical(() => model.predict(shaken(truth)), 1e-6),
      expected: within(0.008, 0.5),
    },
    {
      label: "noise on the data: error",
      ours: typical(onData, 1e-6),
      expected: within(2.6, 0.5),
    },
    { label: "  with λ = 1e-3", ours: typical(onData, 1e-3), expected: within(0.07, 0.5) },
    { label: "  with nothing tuned", ours: automatic, expected: [0, 2 * 0.07] },
  ];
}

export default {
  title: "The source of an elliptic problem from interior data, by conjugate gradients",
  citation: CITATION,
  corrections: [
    "Its step lacks a λ and two squares, and diverges as printed, and its first direction points uphill. We take the exact step, downhill.",
    "It puts its noise on the source, where the solve smooths it away. With the same noise on the data, its λ leaves an error above the source's own size.",
    "It gives no coefficients, grid or tolerance, so its plots cannot be reproduced. We take both coefficients as 1, and as it does, data from the same solver.",
    "Its examples 6, 7 and 12 are misprinted, and left out.",
    "The tests run examples 1, 2 and 10, on clean data.",
  ],
  run({ brief }): Outcome {
    const clean = (brief ? [1, 2, 10] : EXAMPLES).map((example): Figure => {
      const problem = robinProblem(example);
      const [lambda, tolerance] = example < 9 ? [1e-6, 1e-5] : [1e-5, 1e-4];
      const ours = descend(problem, problem.model.predict(problem.truth), lambda);
      return {
        label: `example ${example}: error`,
        ours,
        expected: [CHECKED[EXAMPLES.indexOf(example)], tolerance],
      };
    });
    const { model, truth } = robinProblem(2);
    const u = model.predict(truth.map(() => 1));
    const forward: Figure[] = [
      { label: "f = 1: u(0)", ours: u[0], expected: [0.43233486, 1e-8] },
      { label: "  u(1)", ours: u[100], expected: [0.63212101, 1e-8] },
    ];
    return { figures: [...forward, ...clean, ...(brief ? [] : noisy())] };
  },
} satisfies Example;
