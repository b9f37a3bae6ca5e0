import { recover } from "@frac/inverse";
import { conjugateGradient, minimize, type Result, stopAtDiscrepancy } from "@frac/optim";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { lineChart } from "../line-chart.ts";
import {
  densityModel,
  functional,
  inner,
  NODES,
  norm,
  RIPPLE,
  rippleError,
} from "../setups/density-fit.ts";
import { finalDensity } from "../setups/killed-walk.ts";
import { repeatableNoise } from "../setups/repeatable-noise.ts";
import forward from "./nonlocal-elements.ts";

/** T and s; an independent program's noise at 1%, and its errors and steps at 1%, 5% and 10%. */
const NOISY = [
  [1, 0.3, 1.49955e-3, [0.06035, 0.06194, 0.06662], [3, 3, 3]],
  [1, 0.5, 6.58488e-4, [0.39382, 0.39382, 0.39383], [1, 1, 1]],
  [1, 0.7, 1.36484e-4, [0.43817, 0.43817, 0.43818], [1, 1, 1]],
  [0.1, 0.3, 6.00768e-3, [0.01356, 0.03476, 0.04451], [4, 2, 2]],
  [0.1, 0.5, 5.30522e-3, [0.06099, 0.08379, 0.08944], [7, 4, 3]],
  [0.1, 0.7, 4.32766e-3, [0.12267, 0.14678, 0.14711], [5, 3, 3]],
] as const;

/** The paper's method: Fletcher-Reeves from 0 with the exact step, until the residual is the noise. */
function descend(s: number, end: number, data: Float64Array, noise: number): Result {
  const { value, gradient, residual, curvature } = functional(s, end, data, 1e-7);
  return minimize(value, {
    ...{ start: NODES.map(() => 0), gradient, inner, tolerance: 0, maxIterations: 50 },
    method: conjugateGradient({
      formula: "fletcher-reeves",
      lineSearch: ({ gradient, direction }) => -inner(gradient, direction) / curvature(direction),
    }),
    stop: stopAtDiscrepancy({ noise, residualNorm: ({ x }) => norm(residual(x)) }),
  });
}

export default {
  title: "The first density of a long-jump walk from a noisy last one, by conjugate gradients",
  citation: forward.citation,
  corrections: [
    "Its noisy tables cannot be reproduced: at T = 1 and s = ½ little but the lowest mode stands above the noise, and the error is 0.39. We add T = 0.1.",
    "Its adjoint is driven by a Gaussian ten times narrower than a step. We start it from the residual.",
    "Its noise is called Gaussian but is uniform. Ours is a fixed sequence, on data from the scheme that inverts them.",
    "The tests run s = ½, and leave out recover.",
  ],
  run({ brief }): Outcome {
    const curves: Record<string, number[]> = { true: [...RIPPLE] };
    const cases = NOISY.filter(([, s]) => !brief || s === 0.5);
    const figures = cases.flatMap(([end, s, sigma, errors, steps]) => {
      const clean = finalDensity(s, RIPPLE, end);
      return [0.01, 0.05, 0.1].flatMap((level, k): Figure[] => {
        const values = clean.map((u, i) => u * (1 + level * repeatableNoise(i + 1)));
        const noise = norm(values.map((u, i) => u - clean[i]));
        const { x, iterations } = descend(s, end, values, noise);
        const label = `T = ${end}, s = ${s}, ${100 * level}% noise: error`;
        const rows: Figure[] = [
          { label, ours: rippleError(x), expected: [errors[k], 1e-4] },
          { label: "  steps", ours: iterations, expected: [steps[k], 0] },
        ];
        if (k > 0) return rows;
        rows.push({ label: "  norm of the noise", ours: noise, expected: within(sigma, 1e-5) });
        if (s !== 0.5) return rows;
        curves[`T = ${end}`] = [...x];
        if (brief) return rows;
        const { model, unknowns } = densityModel(s, end);
        const untuned = recover(model, [{ values }], { unknowns }).x;
        return [...rows, { label: "  error by recover, untuned", ours: rippleError(untuned) }];
      });
    });
    const title = "The first density, for s = ½ and 1% noise";
    return {
      figures,
      pictures: () => ({ "initial-density.svg": lineChart(title, [...NODES], curves) }),
    };
  },
} satisfies Example;
