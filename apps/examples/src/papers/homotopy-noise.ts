import { riemannLiouvilleRectangle } from "@frac/fd-fem-bem";
import { bernsteinBasis, evolutionModel, recover } from "@frac/inverse";
import { Random } from "@frac/optim";
import type { Example, Outcome } from "../example.ts";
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

export default {
  title: "Two diffusivities from noisy data, by homotopy and by a penalty",
  citation: CITATION,
  corrections: [
    "We had no copy of its noise levels or results. Ours is one draw of 0.1%, apart for each sensor, on data from the same grid.",
    "Its damping falls to 0 and leaves nothing regularised: over 20 draws, computed apart, the median error is about 5%, fifty times the noise.",
  ],
  run(): Outcome {
    const random = new Random(1);
    const data = readerOf(
      LINEAR,
      LINES,
    )(LINEAR).map((u) => u * (1 + NOISE * (2 * random.uniform() - 1)));
    const sigma = (NOISE * Math.hypot(...data)) / Math.sqrt(3 * data.length);
    const homotopy = polynomialMedium(fitted(LINEAR, LINES, [3, 3], { data }).x, 3);
    const penalised = recovered(Float64Array.from(data), sigma);
    return {
      figures: [
        { label: "homotopy: error", ours: errorOf(homotopy, LINEAR) },
        {
          label: "recover: error, below that median",
          ours: errorOf(penalised, LINEAR),
          expected: [0, 0.05],
        },
      ],
    };
  },
} satisfies Example;
