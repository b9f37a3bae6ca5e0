import { adiLaw, crankNicolson, evolve, riemannLiouvilleRectangle } from "@frac/fd-fem-bem";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { derivativeOf } from "../setups/power-rule.ts";
import { amplitude, atMidpoints, END, plate, plateSource } from "../setups/two-sided-plate.ts";

/** Cells and steps, whether split; the largest and the mean error as printed, and as checked, with u. */
const RUNS = [
  [20, false, [1.50458, 0.17476], [1.651172, 0.2011556]],
  [40, false, [0.59752, 0.05202], [0.594295, 0.05880385]],
  [20, true, [1.50453, 0.17421], [1.645712, 0.2002113, 285.141377]],
  [40, true, [0.5974, 0.05186], [0.5941801, 0.05854068, 284.402782]],
  [80, true, [0.18129, 0.01449], [0.1808177, 0.01616708, 284.217269]],
  [80, false, [], [0.1808393, 0.0162364]],
  [100, true, [], [0.1201672, 0.01061022, 284.194997]],
  [100, false, [], [0.1201804, 0.01065511]],
  [200, true, [], [0.0328425, 0.00282614, 284.165317]],
] as const;

function plateErrors(steps: number, isSplit: boolean): number[] {
  const space = plate(steps);
  const shape = space.project(amplitude);
  // crankNicolson takes the mean of a signal's two ends, which this turns into its midpoint value.
  const source = plateSource((f) =>
    isSplit ? atMidpoints(f, END, steps) : (t) => f(t) / Math.cos(END / steps / 200),
  );
  let [largest, sum] = [0, 0];
  const onProgress = ({ time, state }: { time: number; state: Float64Array }): void => {
    for (let i = 0; i < state.length; i++) {
      const error = Math.abs(state[i] - shape[i] * Math.sin(time / 100));
      largest = Math.max(largest, error);
      sum += error;
    }
  };
  const { state } = evolve(space, {
    law: isSplit ? adiLaw() : crankNicolson(),
    source,
    end: END,
    steps,
    onProgress,
  });
  return [largest, sum / (steps + 1) ** 3, space.evaluate(state, [1, 0.5])];
}

/** With coefficients that vary, which the paper's example never tries: u = e^(−t) p(x) p(y). */
function varyingError(cells: number): number {
  const [p, x18, x08, y16, y06] = [0, 1.8, 0.8, 1.6, 0.6].map((order) =>
    derivativeOf([0, 0, 0, 64, -192, 192, -64], order),
  );
  const space = riemannLiouvilleRectangle({
    x: { range: [0, 1], cells, order: 1.8, left: (x, y) => 1 + x * y, right: (x) => 2 - x },
    y: { range: [0, 1], cells, order: 1.6, left: (_, y) => 1 + y * y, right: (x, y) => 1 + x + y },
    scheme: "product-rule",
  });
  const profile = (x: number, y: number): number =>
    -p(y) * (p(x) + (1 + x * y) * x18(x) + (2 - x) * x18(1 - x) + y * x08(x) + x08(1 - x)) -
    p(x) * ((1 + y * y) * y16(y) + (1 + x + y) * y16(1 - y) + 2 * y * y06(y) - y06(1 - y));
  const source = { profile, signal: atMidpoints((t) => Math.exp(-t), 1, cells) };
  const initial = space.project((x, y) => p(x) * p(y));
  const { state } = evolve(space, { law: adiLaw(), initial, source, end: 1, steps: cells });
  return Math.max(...state.map((u, i) => Math.abs(u - initial[i] / Math.E)));
}

export default {
  title: "Two-sided Riemann-Liouville diffusion on a rectangle, split and unsplit",
  citation:
    'Brociek, Wajda and Słota, "Inverse Problem for a Two-Dimensional Anomalous Diffusion Equation with a Fractional Derivative of the Riemann–Liouville Type" (2021)',
  corrections: [
    "The matrix form of its sweep along y has a factor too many, and that along x takes the source at the end of the step, not the middle. We follow the scalar forms.",
    "Its table is met only roughly: the largest errors within 0.6% from 40 cells on, while its mean errors are 10% to 13% lower.",
    "The tests run 40 cells at most.",
  ],
  run({ brief }): Outcome {
    const table = RUNS.slice(0, brief ? 4 : undefined).flatMap(
      ([cells, isSplit, paper, checked]) => {
        const found = plateErrors(cells, isSplit);
        return checked.map((value, k): Figure => {
          const label = `${isSplit ? "ADI" : "unsplit"}, ${cells} cells: ${["largest error", "mean error", "u(1, ½, 200)"][k]}`;
          return { label, ours: found[k], paper: paper.at(k), expected: within(value, 1e-5) };
        });
      },
    );
    const varying = [2.840908e-2, 6.822842e-3, 1.688319e-3, 4.209708e-4]
      .slice(0, brief ? 3 : 4)
      .map((checked, k): Figure => {
        const label = `varying coefficients, ${10 << k} cells: largest error`;
        return { label, ours: varyingError(10 << k), expected: within(checked, 1e-5) };
      });
    const orders: Figure[] = [
      {
        label: "order, varying",
        ours: Math.log2(varying[1].ours / varying[2].ours),
        expected: [2, 0.05],
      },
    ];
    if (!brief)
      orders.push({
        label: "order, mean error",
        ours: Math.log2(table[8].ours / table[11].ours),
        expected: [2, 0.2],
      });
    return { figures: [...table, ...varying, ...orders] };
  },
} satisfies Example;
