import { riemannLiouvilleRectangle } from "@frac/fd-fem-bem";
import { bernsteinBasis, evolutionModel, recover } from "@frac/inverse";
import { Random } from "@frac/optim";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { median } from "../median.ts";

import { type Medium, square, squareRun } from "../setups/one-sided-square.ts";
import {
  CELLS,
  CITATION,
  errorOf,
  fitted,
  LINEAR,
  pointsOn,
  polynomialMedium,
  readerOf,
  STEPS,
} from "../setups/two-diffusivities.ts";

const LINES = [2, 3, 4];
const NOISE = 1e-3;

/** The same three terms for each diffusivity, with exact derivatives and a penalty of its own choosing. */
function recovered(values: Float64Array, sigma: number): Medium {
  const basis = bernsteinBasis({ range: [0, 1], degree: 2 });
  const unknowns = ["along", "across"].map((name) => ({ name, basis, guess: 1, min: 0 }));
  const [x, y] = square(CELLS, LINEAR).coordinates;
  const axis = { range: [0, 1], cells: CELLS, order: LINEAR.order } as const;
  const model = evolutionModel(unknowns, (trial) => {
    const [along, across] = [trial.sample("along", x), trial.sample("across", y)];
    const space = riemannLiouvilleRectangle({
      x: { ...axis, left: along.values },
      y: { ...axis, left: across.values },
      form: "plain",
      scheme: "shifted",
    });
    const profile = {
      values: Float64Array.of(...along.values, ...across.values),
      rows: [...along.rows, ...across.rows],
    };
    return {
      ...squareRun(STEPS, LINEAR),
      space,
      controls: [{ target: "diffusivity", profile }],
      observations: [{ points: pointsOn(LINES) }],
    };
  });
  const { functions } = recover(model, [{ values, sigma }], { unknowns });
  const [longitudinal, transverse] = functions.map(({ coefficients }) => (at: number): number => {
    const { weights } = basis.at([at]);
    return coefficients.reduce((sum, coefficient, k) => sum + coefficient * weights[k], 0);
  });
  return { ...LINEAR, longitudinal, transverse };
}

/** Its median errors, within a factor 2 of an independent program's. */
function byHomotopy(clean: number[], drawn: (level: number) => number[]): Figure[] {
  const error = (data: number[]): number => {
    try {
      return errorOf(polynomialMedium(fitted(LINEAR, LINES, [3, 3], { data }).x, 3), LINEAR);
    } catch (thrown) {
      // Nothing keeps the diffusivities positive. A draw that breaks down counts as the worst.
      if (thrown instanceof RangeError && thrown.message.includes("must be 0 or more"))
        return Infinity;
      throw thrown;
    }
  };
  const medians = [
    [1e-4, 0.005],
    [1e-3, 0.05],
  ].map(([level, checked]): Figure => {
    const ours = median(Array.from({ length: 20 }, () => error(drawn(level))));
    return {
      label: `homotopy, noise ${level}: error`,
      ours,
      expected: [1.25 * checked, 0.75 * checked],
    };
  });
  const ours = error(clean.map((u) => u * (1 + NOISE))) / NOISE;
  return [
    ...medians,
    { label: "  one factor on all: error over noise", ours, expected: within(0.89, 0.01) },
  ];
}

export default {
  title: "Two diffusivities from noisy data, by homotopy and by a penalty",
  citation: CITATION,
  corrections: [
    "We had no copy of its noise levels or results. Ours is apart for each sensor, on data from the same grid: 20 draws for the homotopy, and one of 0.1% for recover.",
    "Its damping falls to 0 and leaves nothing regularised: the median error is about fifty times the noise. One factor on all sensors hides that.",
    "At 1% noise at least half of the draws step to a negative diffusivity, which our solver refuses. An independent program goes on, to a median error of 0.4.",
    "The tests run only recover.",
  ],
  run({ brief }): Outcome {
    const random = new Random(1);
    const clean = readerOf(LINEAR, LINES)(LINEAR);
    const drawn = (level: number): number[] =>
      clean.map((u) => u * (1 + level * (2 * random.uniform() - 1)));
    const data = drawn(NOISE);
    const sigma = (NOISE * Math.hypot(...data)) / Math.sqrt(3 * data.length);

    const penalized = recovered(Float64Array.from(data), sigma);
    return {
      figures: [
        ...(brief ? [] : byHomotopy(clean, drawn)),
        {
          label: "recover, noise 0.001: error",
          ours: errorOf(penalized, LINEAR),
          expected: [0, 0.05],
        },
      ],
    };
  },
} satisfies Example;
