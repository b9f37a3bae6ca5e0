import { minimize } from "@frac/optim";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { airfoilRegression } from "../setups/airfoil-noise.ts";
import { pointsAfter } from "../setups/kernel-machine.ts";

/** J after 100, 1000 and 5000 steps on the measured data, from an independent program. */
const CHECKED: Record<string, number[]> = {
  "S-AGD": [0.0841, 0.0653, 0.0539],
  "no momentum": [0.1073, 0.0891, 0.0796],
  "S-AGD in the kernel norm": [0.0555, 0.0341, 0.02988],
};
/** The relative errors of the chapter's table 4. */
const PRINTED: Record<string, number> = { "S-AGD": 0.0022, Newton: 0.0017, subgradient: 0.0083 };

export default {
  title: "Kernel regression with a smoothed absolute loss",
  citation:
    'Lyaqini, "An Improvement to the Nonparametric Regression Models Using the Nonsmooth Loss Functions" (2023)',
  corrections: [
    'It gives no kernel width, split, step counts or meaning of "relative error", so its table 4 cannot be reproduced. We take θ = 5, train on every fifth row, and give the 2-norm error in dB on the others.',
    "Its factors 1/n and δ/2 come and go: we minimise mean √(r² + ε²) + (δ/2) λᵀHλ. Its momentum starts from s = 0, which undoes the first step; we start from 1, and halve its step of 0.2 as needed.",
    "Its S-AGD sees the square of H's conditioning, and is far from the minimum after 5000 steps. The same steps in the kernel's norm come close, and Newton's method arrives. The minimum is not the best predictor, though: S-AGD's slowness regularises, and its test error is lower.",
    "A brief run stops each descent after 100 steps, and reweights only the generated data.",
  ],
  run({ brief }): Outcome {
    const { measured, note, machine, descents, ...problem } = airfoilRegression();
    const { value, gradient, start } = machine;
    const checked = (expected: Figure["expected"]): Figure["expected"] =>
      measured ? expected : undefined;
    const errorOf = (name: string, weights: Float64Array): Figure => ({
      label: `${name}: relative test error`,
      ours: problem.testErrors(weights).relative,
      paper: measured ? PRINTED[name] : undefined,
    });

    const best = minimize(value, { start, gradient, method: machine.newton(), tolerance: 1e-12 });
    const { mean, scaled } = problem.testErrors(best.x);
    const figures: Figure[] = [
      { label: "Newton: least J", ours: best.value, expected: checked([0.02982714, 1e-8]) },
      { label: "Newton: steps", ours: best.iterations },
      {
        label: "Newton: duality gap",
        ours: best.value - problem.lowerBound(best.x),
        expected: [0, 1e-10],
      },
      { label: "Newton: mean test error, dB", ours: mean, expected: checked([2.594, 0.005]) },
      {
        label: "Newton: scaled test error",
        ours: scaled,
        expected: checked(within(0.1865, 0.005)),
      },
      { ...errorOf("Newton", best.x), expected: checked(within(0.03361, 0.005)) },
    ];
    if (!(brief && measured)) {
      const method = machine.newton(problem.reweighting);
      const ours = minimize(value, { start, gradient, method, maxIterations: 600 }).value;
      figures.push({ label: "reweighted least squares: J", ours, expected: [best.value, 1e-8] });
    }

    const steps = brief ? [100] : [100, 1000, 5000];
    for (const [name, descent] of Object.entries(descents)) {
      const points = pointsAfter(steps, value, { start, gradient, ...descent });
      for (const [k, point] of points.entries()) {
        const expected = checked(CHECKED[name] && within(CHECKED[name][k], 0.05));
        figures.push({ label: `${name}: J after ${steps[k]} steps`, ours: value(point), expected });
      }
      figures.push(errorOf(name, points[points.length - 1]));
    }
    return { figures, notes: [note] };
  },
} satisfies Example;
