import { dot } from "@frac/linalg";
import { minimize, steepestDescent } from "@frac/optim";
import { chambollePock, proximalAbsolute, proximalSquare } from "@frac/regularization";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { CITATION, finalProfile, SOURCES } from "../setups/final-profile.ts";
import { relativeError } from "../setups/steady-source.ts";

const BETA = 1e-6;
const STEPS = { maxIterations: 9000, tolerance: 1e-14 };

type Method = (matrix: Float64Array[], data: Float64Array) => Float64Array;

/** Minimises ½ Σ|Kf − d| + ½ β Σf². */
function primalDual(step: number): Method {
  const parts = { misfit: proximalAbsolute(0.5), penalty: proximalSquare(BETA) };
  return (matrix, data) => chambollePock(matrix, data, { ...parts, ...STEPS, step }).x;
}

/** The same with √(r² + ε²) for |r|, and ε = 0.001, by Armijo steps. */
function descent(matrix: Float64Array[], data: Float64Array): Float64Array {
  const residuals = (f: Float64Array): Float64Array => data.map((d, i) => dot(matrix[i], f) - d);
  const smoothed = (r: number): number => Math.sqrt(r * r + 1e-6);
  const value = (f: Float64Array): number =>
    residuals(f).reduce((sum, r) => sum + smoothed(r), BETA * dot(f, f)) / 2;
  const gradient = (f: Float64Array): Float64Array => {
    const slopes = residuals(f).map((r) => r / smoothed(r));
    return f.map((entry, i) => dot(matrix[i], slopes) / 2 + BETA * entry);
  };
  const start = new Float64Array(data.length);
  return minimize(value, { start, gradient, method: steepestDescent(), ...STEPS }).x;
}

/** The checked errors in the four examples. They hang on details of the steps, so are met loosely. */
const METHODS: [string, Method, number[]][] = [
  ["primal-dual, step 1", primalDual(1), [8.3e-4, 1.7e-2, 1.8e-2, 3.1e-2]],
  ["primal-dual, step 0.1", primalDual(0.1), [2.7e-4, 0.15, 5.7e-3, 0.14]],
  ["smoothed descent", descent, [3.1e-4, 0.11, 7.5e-3, 0.17]],
];
const MIDDLES = [2.00071823, 1.20951384, 1.09693871, 1.12440339];

export default {
  title: "A source of sub-diffusion from its final state: primal-dual against smoothed descent",
  citation: CITATION,
  corrections: [
    "Its adjoint is driven at all times, where it must be an impulse at the end. We use the scheme's exact adjoint.",
    "Its projection, as printed, always returns the bound, whose value it does not give. We set none.",
    "It dualises the penalty too. We keep that in the primal step, which has the same minimiser.",
    "It finds primal-dual the sharper on the rough sources. Which method wins depends on the primal step, which it does not give. As there, the data are from the same solver.",
    "The tests run its first example.",
  ],
  run({ brief }): Outcome {
    const { nodes, model, matrix, forced } = finalProfile();
    const figures = SOURCES.slice(0, brief ? 1 : 4).flatMap((source, k): Figure[] => {
      const truth = nodes.map(source);
      const readings = model.predict(truth);
      const errors = METHODS.map(([name, method, checked]): Figure => {
        const ours = relativeError(method(matrix, forced(readings)), truth);
        return { label: `  error, ${name}`, ours, expected: within(checked[k], 0.5) };
      });
      const label = `example ${k + 1}: u(½, 1)`;
      return [{ label, ours: readings[24], expected: [MIDDLES[k], 1e-7] }, ...errors];
    });
    const forward = [2.72e-3, 7.182e-4, 1.927e-4].map((checked, k): Figure => {
      const { nodes: x, model: run } = finalProfile(25 << k);
      const state = run.predict(x.map(SOURCES[0]));
      const ours = Math.max(...x.map((at, i) => Math.abs(state[i] - 2 * Math.sin(Math.PI * at))));
      return { label: `${25 << k} cells: error in u`, ours, expected: within(checked, 0.01) };
    });
    return { figures: [...forward, ...figures] };
  },
} satisfies Example;
