import { type DifferentiableModel, jacobianOf, recover } from "@frac/inverse";
import { distance, dot } from "@frac/linalg";
import { conjugateGradient, minimize, Random, type Result, stopAtDiscrepancy } from "@frac/optim";
import { lsqr } from "@frac/regularization";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { median } from "../median.ts";

import { sensorModel, stepTimes, TIMED_SOURCES } from "../setups/timed-source.ts";
import direct from "./timed-source-direct.ts";

// An independent program's h(½), h(1), J(0), and errors after 1 and 5 steps on clean data.
const CLEAN: Record<string, number[]> = {
  "5.1": [0.1489601, 0.0651706, 1.274098e-2, 0.35777, 0.016293],
  "6.1": [0.7397885, 0.5649203, 0.4790857, 0.66234, 0.070454],
  "6.2": [-0.2051435, 0.6416156, 0.1029204, 1.1814, 0.20533],
  "6.3": [0.112332, -0.4035089, 2.162575e-2, 1.5086, 0.47636],
  "6.4": [2.379978, 1.5566548, 2.845518, 1.1312, 0.17031],
  "6.5": [2.9394511, 2.4858368, 5.072962, 1.1981, 0.17558],
};
// Its steps and error, and the paper's error, at 1% noise and then at 5%.
const NOISY: Record<string, number[]> = {
  "5.1": [5, 0.0232, 0.012, 4, 0.0609, 0.054],
  "6.1": [6, 0.0638, 0.0414, 4, 0.1644, 0.103],
  "6.2": [9, 0.0677, 0.0268, 6, 0.2014, 0.101],
  "6.3": [11, 0.0805, 0.0182, 7, 0.2907, 0.0745],
  "6.4": [6, 0.1548, 0.107, 4, 0.3387, 0.261],
  "6.5": [6, 0.1666, 0.123, 4, 0.378, 0.288],
};

// Its best iterate's median error over 60 draws of uniform noise, at 1% and 5%.
const BEST: Record<string, number[]> = {
  "5.1": [0.018, 0.052],
  "6.1": [0.052, 0.139],
  "6.2": [0.063, 0.176],
  "6.3": [0.049, 0.205],
  "6.4": [0.14, 0.29],
  "6.5": [0.151, 0.321],
};

/** The paper's CGA1: Fletcher-Reeves from H = 0, with the adjoint's gradient and the exact step. */
function descend(model: DifferentiableModel, data: Float64Array, noise: number, most = 50): Result {
  const start = new Float64Array(data.length);
  const { tangent, adjoint } = model.linearize(start);
  return minimize((H) => distance(tangent(H), data) ** 2, {
    ...{ start, tolerance: 0, maxIterations: most },
    gradient: (H) => adjoint(Float64Array.from(tangent(H), (u, j) => 2 * (u - data[j]))),
    method: conjugateGradient({
      formula: "fletcher-reeves",
      lineSearch: ({ gradient, direction }) =>
        -dot(gradient, direction) / (2 * distance(tangent(direction), start) ** 2),
    }),
    stop: stopAtDiscrepancy({ noise, safety: 1 }),
  });
}

function figuresOf(name: string, brief: boolean): Figure[] {
  const { model, unknowns } = sensorModel(TIMED_SOURCES[name]);
  const truth = stepTimes(50).map(TIMED_SOURCES[name].H);
  const error = ({ x }: { x: Float64Array }): number => distance(x, truth) / Math.sqrt(50);
  const h = Float64Array.from(model.predict(truth));
  const [middle, last, misfit, first, fifth] = CLEAN[name];
  const after = (steps: number): number => error(descend(model, h, 0, steps));
  // The same iterates, kept orthogonal: rounding leaves those of the plain recurrence at 3e-9.
  const final = lsqr(jacobianOf(model, truth), h, { iterations: 50 });
  const random = new Random(0);
  const { adjoint } = model.linearize(truth);
  const matrix = Array.from(h, (_, j) => adjoint(h.map((_, i) => Number(i === j))));
  const best = (size: number): number => {
    const values = h.map((u) => u + size * (2 * random.uniform() - 1));
    return Math.min(
      ...Array.from({ length: 20 }, (_, k) => error(lsqr(matrix, values, { iterations: k + 1 }))),
    );
  };
  const noisy = [0.01, 0.05].flatMap((level, k): Figure[] => {
    const [steps, known, paper] = NOISY[name].slice(3 * k);
    const size = level * Math.max(...h.map(Math.abs));
    const values = h.map((u, j) => u + size * Math.sin((j + 1) ** 2));
    const found = descend(model, values, distance(values, h));
    return [
      { label: `  ${100 * level}% noise: steps`, ours: found.iterations, expected: [steps, 0] },
      { label: "    error", ours: error(found), paper, expected: within(known, 0.01) },
      { label: "    by recover, untuned", ours: error(recover(model, [{ values }], { unknowns })) },
      ...(brief
        ? []
        : [
            {
              label: "    best iterate, uniform noise",
              ours: median(Array.from({ length: 60 }, () => best(size))),
              expected: within(BEST[name][k], 0.3),
            },
          ]),
    ];
  });
  return [
    { label: `Example ${name}: h(½)`, ours: h[24], expected: [middle, 1e-7] },
    { label: "  h(1)", ours: h[49], expected: [last, 1e-7] },
    { label: "  J(0)", ours: dot(h, h) / 50, expected: within(misfit, 1e-3) },
    { label: "  clean data: error after 1 step", ours: after(1), expected: within(first, 1e-3) },
    { label: "    after 5", ours: after(5), expected: within(fifth, 1e-3) },
    { label: "    after 50, by LSQR", ours: error(final), expected: [0, 1e-9] },
    ...noisy,
  ];
}

export default {
  title: "A heat source's course in time from one boundary temperature, by conjugate gradients",
  citation: direct.citation,
  corrections: [
    "Tables 2 to 6 cannot be reproduced: the noise's law is not stated, and their counts of steps fit steepest descent better than conjugate gradients. The noise here is sin(j²).",
    "We stop when the residual reaches the noise, where the paper picks the bend of its curve.",
    "The printed adjoint is a step off the exact transpose, and CGA2's step is twice too long. Halved, it is CGA1's.",
    "Example 6.5's error at 1% is printed as 0.0123, surely for 0.123.",
    "As in the paper, the data come from the scheme that inverts them.",
    "The tests run example 5.1, and leave out the medians over random noise.",
  ],
  run: ({ brief }): Outcome => ({
    figures: (brief ? ["5.1"] : Object.keys(CLEAN)).flatMap((name) => figuresOf(name, brief)),
  }),
} satisfies Example;
