import { capacityOf, soundSoftScreen } from "@frac/fd-fem-bem";
import { gasket, selfSimilarSet, snowflake } from "@frac/ifs-graphs";
import type { Example, Figure, Outcome } from "../example.ts";

const DIRECTION = [0, 1, -1];
/** From an independent Galerkin code: u∞ ahead, u at (½, ½, 1), and u∞ by the paper's quadrature. */
const CASES = [
  {
    name: "triangle, k = 5",
    options: { set: gasket(), wavenumber: 5, level: 3 },
    far: [-0.28313336, 0.22580289],
    near: [-0.20476821, 0.19339178],
    barycentre: [-0.283185, 0.22606],
  },
  {
    name: "triangle, k = 50",
    options: { set: gasket(), wavenumber: 50, level: 5 },
    far: [-0.89734184, 1.09322716],
    near: [0.02683924, 0.0860281],
    barycentre: [-0.8968, 1.095046],
  },
  {
    name: "snowflake, k = 5",
    options: { set: snowflake(), wavenumber: 5, level: 3 },
    far: [-0.60324873, 1.20560507],
    near: [-0.26440562, 0.50196831],
  },
];

function parts(label: string, ours: Float64Array, known: number[], tolerance: number): Figure[] {
  return ["Re", "Im"].map((part, k) => ({
    label: `${label}, ${part}`,
    ours: ours[k],
    expected: [known[k], tolerance],
  }));
}

export default {
  title: "Far and near fields of fractal screens, by two quadratures, and the square's capacity",
  citation:
    "Gibbs, Hewett and Major, Numerical evaluation of singular integrals on non-disjoint " +
    "self-similar fractal sets, 2023",
  corrections: [
    "The paper prints no value of a field. Its barycentre rule moves the triangle's far field at " +
      "k = 50 by 0.13%.",
  ],
  run(): Outcome {
    const figures = CASES.flatMap(({ name, options, far, near, barycentre }) => {
      const wave = soundSoftScreen(options).scatter(DIRECTION);
      const converged = [
        ...parts(`${name}: u∞`, wave.farField([DIRECTION]), far, 1e-7),
        ...parts(`${name}: u(½, ½, 1)`, wave.scatteredField([[0.5, 0.5, 1]]), near, 1e-7),
      ];
      if (!barycentre) return converged;
      const rough = soundSoftScreen({ ...options, quadrature: "barycentre" }).scatter(DIRECTION);
      const ahead = rough.farField([DIRECTION]);
      return [...converged, ...parts(`${name}: u∞, barycentre rule`, ahead, barycentre, 1e-6)];
    });
    const maps = [0, 1, 2, 3].map((k) => ({ scale: 0.5, shift: [(k & 1) / 2, (k >> 1) / 2] }));
    const { capacity } = capacityOf({ set: selfSimilarSet({ maps }), level: 3 });
    figures.push({ label: "unit square: capacity", ours: capacity, expected: [0.35765628, 1e-7] });
    return { figures };
  },
} satisfies Example;
