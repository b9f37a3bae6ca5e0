import { jacobianOf, recover } from "@frac/inverse";
import { dot } from "@frac/linalg";
import { decompose, landweber } from "@frac/regularization";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { gaussians, insulatedSquare, invisible } from "../setups/insulated-square.ts";
import { relativeError, steadySourceModel } from "../setups/steady-source.ts";

const { PI, sin, cos } = Math;
const CELLS = 32;

/** The paper's example 1 is the sum of the kernels themselves, and its example 2 is a wave. */
function solve(example: 1 | 2, count: number): Record<string, number> {
  const { space, points, trace } = insulatedSquare(CELLS);
  const { basis, root, sum } = gaussians(count);
  const ones = new Float64Array(basis.size).fill(1);
  const truth = space.project(example === 1 ? sum(ones) : (x, y) => sin(2 * PI * x) * cos(y));
  const errorOf = ({ x }: { x: Float64Array }): number =>
    relativeError(space.project(sum(x)), truth, space.integrate(1));
  const values = trace(truth);
  const model = steadySourceModel(space, basis, points);
  const unknowns = [{ name: "f", basis }];
  const operator = jacobianOf(model, ones);
  // J + ν αᵀGα is half of Tikhonov's sum, with λ² = 2ν.
  const problem = decompose(operator, { penalty: root, weights: values.map(() => 1 / CELLS) });
  const [firm, loose] = [1e-6, 1e-10].map((nu) =>
    problem.tikhonov(values, { lambda: Math.sqrt(2 * nu) }),
  );
  const penalty = root.reduce((total, row) => total + dot(Float64Array.from(row), firm.x) ** 2, 0);
  return {
    "error, ν = 1e-6": errorOf(firm),
    "least J + ν αᵀGα": firm.residualNorm ** 2 / 2 + 1e-6 * penalty,
    "error, 1000 fixed steps": errorOf(landweber(operator, values, { iterations: 1000 })),
    "J(0)": dot(values, values) / (2 * CELLS),
    "error, ν = 1e-10": errorOf(loose),
    "error, nothing tuned": errorOf(recover(model, [{ values }], { unknowns })),
  };
}

/** The example, the kernels along each side, and each figure's checked value where it has one. */
const RUNS: [1 | 2, number, Figure["expected"][]][] = [
  [1, 3, [within(1.36e-4, 0.05), within(2.21048e-5, 1e-3), [0.042, 5e-4], [10.931923, 1e-6]]],
  [1, 5, [within(3.48e-3, 0.05)]],
  [2, 5, [[0.17576, 1e-3], within(4.52386e-6, 1e-3), [0.44, 5e-3], undefined, [1.57, 5e-3]]],
];

export default {
  title: "An elliptic source from boundary values, as a sum of kernels",
  citation:
    'Jauberteau, Nachaoui and Zaroual, "A Novel Identification Scheme of an Inverse Source Problem Based on Hilbert Reproducing Kernels" (2023)',
  corrections: [
    "Boundary values do not determine the source: one of height 40 leaves no trace but the grid's error. The penalty only picks a candidate, and a closer fit can be a far worse source, as ν = 1e-10 and the untuned recovery show in example 2.",
    "It gives no kernel, centres, penalty, step or mesh, so none of its figures can be reproduced. We take Gaussians, and as it does, clean data from the same solver.",
    "Its conjugate gradients are steepest descent with a fixed step, and its gradient leaves out the penalty. We take those steps in closed form, without it. After 1000 the error is still well above that of the direct solve.",
    "The tests run nine kernels.",
  ],
  run({ brief }): Outcome {
    const table = (brief ? [RUNS[0]] : RUNS).flatMap(([example, count, checked]) =>
      Object.entries(solve(example, count)).map(([name, ours], k): Figure => {
        const label = `example ${example}, ${count ** 2} kernels: ${name}`;
        return { label, ours, expected: checked[k] };
      }),
    );
    const unseen = [7.9e-4, 2e-4].map((checked, k): Figure => {
      const ours = Math.max(
        ...insulatedSquare(CELLS << k)
          .trace(invisible)
          .map(Math.abs),
      );
      const label = `invisible source, ${CELLS << k} cells: largest trace`;
      return { label, ours, expected: [checked, 5e-6] };
    });
    const forward = [
      [3.69e-5, 5e-8],
      [9.22e-6, 5e-9],
    ].map(([checked, digit], k): Figure => {
      const wave = (x: number, y: number): number => cos(PI * x) * cos(PI * y);
      // The error has the shape of the wave, so is largest at a corner.
      const ours = Math.abs(insulatedSquare(CELLS << k).trace(wave)[0] - 1 / (1 + 2 * PI * PI));
      return { label: `${CELLS << k} cells: error in u`, ours, expected: [checked, digit] };
    });
    const ours = insulatedSquare(CELLS).trace(gaussians(3).sum(new Float64Array(9).fill(1)))[0];
    const corner: Figure = { label: "example 1: u(0, 0)", ours, expected: [2.3251045, 1e-6] };
    return { figures: [...forward, corner, ...table, ...unseen] };
  },
} satisfies Example;
