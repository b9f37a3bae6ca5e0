import { dot } from "@frac/linalg";
import {
  type MinimizeOptions,
  nesterov,
  Random,
  steepestDescent,
  subgradientDescent,
} from "@frac/optim";
import { absenceOf, measuredRows } from "../measured-rows.ts";
import { type KernelMachine, kernelMachine, total } from "./kernel-machine.ts";

const FILE = "airfoil_self_noise.dat";
const CREDIT =
  "Data: Brooks, Pope and Marcolini, Airfoil Self-Noise (1989), UCI Machine Learning Repository, doi:10.24432/C5VW2C, CC BY 4.0.";
const [THETA, DELTA, EPSILON] = [5, 5e-5, 1e-3];

/** A smooth surface, with one reading in about twenty far off. */
function generatedRows(): number[][] {
  const random = new Random(1);
  return random.latinHypercube(200, 3).map(([x, y, z]) => {
    const error = random.normal() * (random.uniform() < 0.05 ? 10 : 0.3);
    return [x, y, z, 125 + 8 * Math.sin(3 * x) * y - 5 * z * z + error];
  });
}

export interface Regression {
  readonly measured: boolean;
  readonly note: string;
  readonly machine: KernelMachine;
  /** The descents to compare. */
  readonly descents: Readonly<Record<string, MinimizeOptions>>;
  /** The curvature of the parabola that touches the loss from above. */
  reweighting(prediction: number, target: number): number;
  /** Fenchel's dual at the loss's slopes: no J is lower. */
  lowerBound(weights: Float64Array): number;
  testErrors(weights: Float64Array): { mean: number; relative: number; scaled: number };
}

/** J = mean √(r² + ε²) + (δ/2) λᵀHλ on every fifth row, with each column scaled to [0, 1]. */
export function airfoilRegression(): Regression {
  const found = measuredRows(FILE, 1503, 6);
  const raw = found ?? generatedRows();
  const [least, most] = [Math.min, Math.max].map((pick) =>
    raw[0].map((_, k) => pick(...raw.map((row) => row[k]))),
  );
  const rows = raw.map((row) => row.map((value, k) => (value - least[k]) / (most[k] - least[k])));
  const [train, test] = [true, false].map((kept) => rows.filter((_, i) => (i % 5 === 0) === kept));
  const [count, last] = [train.length, least.length - 1];
  const smoothed = (f: number, y: number): number => Math.sqrt((f - y) ** 2 + EPSILON ** 2);
  const loss = {
    value: (f: number, y: number) => smoothed(f, y) / count,
    slope: (f: number, y: number) => (f - y) / smoothed(f, y) / count,
    bend: (f: number, y: number) => EPSILON ** 2 / smoothed(f, y) ** 3 / count,
  };
  const settings = { theta: THETA, penalty: DELTA };
  const machine = kernelMachine(train, { ...settings, loss });
  const kinked = { ...loss, slope: (f: number, y: number) => Math.sign(f - y) / count };
  const { value, gram } = machine;
  const accelerated = nesterov({ step: 0.2, restart: false });
  let step = 0.2;
  return {
    measured: !!found,
    note: found ? CREDIT : absenceOf(FILE),
    machine,
    descents: {
      "S-AGD": { method: accelerated },
      "no momentum": {
        method: steepestDescent({
          // The same rule as S-AGD's, so that only the momentum differs.
          lineSearch({ x, value: from, gradient }): number {
            const fall = (): number => from - value(x.map((at, i) => at - step * gradient[i]));
            while (fall() < (step / 2) * dot(gradient, gradient)) step /= 2;
            return step;
          },
        }),
      },
      "S-AGD in the kernel norm": {
        method: accelerated,
        gradient: machine.kernelGradient,
        inner: (a, b) => dot(a, gram(b)),
      },
      subgradient: {
        method: subgradientDescent({ rate: 0.2 }),
        gradient: kernelMachine(train, { ...settings, loss: kinked }).gradient,
      },
    },
    reweighting: (f, y) => 1 / smoothed(f, y) / count,
    lowerBound(weights: Float64Array): number {
      const dual = gram(weights).map((f, j) => loss.slope(f, train[j][last]));
      const terms = dual.map(
        (v, j) => EPSILON * Math.sqrt(count ** -2 - v * v) - v * train[j][last],
      );
      return total(terms) - dot(dual, gram(dual)) / (2 * DELTA);
    },
    testErrors(weights: Float64Array) {
      const range = most[last] - least[last];
      const errors = test.map((row) => machine.predict(weights, row) - row[last]);
      const size = (values: number[]): number => Math.hypot(...values);
      return {
        mean: (range * total(errors.map(Math.abs))) / test.length,
        relative: (range * size(errors)) / size(test.map((row) => least[last] + range * row[last])),
        scaled: size(errors) / size(test.map((row) => row[last])),
      };
    },
  };
}
