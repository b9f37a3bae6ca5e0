import { explicitEuler, implicitEuler } from "@frac/fd-fem-bem";
import { simplex, simplexSpectrum } from "@frac/ifs-graphs";
import type { Example, Figure, Outcome } from "../example.ts";
import { lineChart } from "../line-chart.ts";
import { framesOf, spread } from "../point-source.ts";

const GASKET = { name: "gasket", set: simplex(3), level: 6, step: 5e-6, corners: { value: 0 } };
const TETRAHEDRON = { ...GASKET, name: "tetrahedron", set: simplex(4), level: 5, step: 1e-5 };

/** u at the source after 1, 10, 100 and 500 steps. */
const RUNS = [
  [GASKET, explicitEuler, [0.53125, 0.096596977961, 0.0200134489886, 0.00666463517845]],
  [GASKET, implicitEuler, [0.700705401717, 0.114977495462, 0.0202369517733, 0.00667927388893]],
  [TETRAHEDRON, explicitEuler, [0.06688, 0.0367915619491, 0.00615156596628, 0.0017894551447]],
  [
    TETRAHEDRON,
    implicitEuler,
    [0.543860150115, 0.0425185742265, 0.00624447194159, 0.00179401802991],
  ],
] as const;

/** Corners, and the lowest eigenvalue on levels 2, 3 and 6. */
const LOWEST = [
  [2, 9.372583002, 9.7434198386, 9.8676227672],
  [3, 16.4417695197, 16.7407041052, 16.8153956372],
  [4, 25.5059056033, 25.7619543266, 25.8131012822],
];

/** The intercept and slope of the least-squares line. */
function line(x: number[], y: number[]): number[] {
  const mean = (values: number[]): number => values.reduce((sum, v) => sum + v) / values.length;
  const centred = x.map((value) => value - mean(x));
  const slope = mean(centred.map((c, k) => c * y[k])) / mean(centred.map((c) => c * c));
  return [mean(y) - slope * mean(x), slope];
}

export default {
  title: "Finite differences for the heat equation on the gasket and the tetrahedron",
  citation:
    'Riane and David, "The finite difference method for the heat equation on Sierpiński simplices" (2018)',
  corrections: [
    "Its decay law, ln u = −1.01275 − 1.44972 ln t, cannot be reproduced: a point source decays with the exponent −ln 3/ln 5 = −0.6826. The printed line is near the fit with the axes exchanged.",
    "The spectral dimension is 2 ln 3/ln 5; the paper's ln 3/ln 2 is the Hausdorff dimension.",
    "It does not name the source's vertex. We take the middle of the first edge.",
    "From four corners on, 2d is an eigenvalue of the first level too, and decimation gives it only the one child d.",
  ],
  run(): Outcome {
    const runs = RUNS.flatMap(([run, law, checked]) => {
      const atSource = spread(run, law()).map((state) => state[run.set.corners.length]);
      return [1, 10, 100, 500].map((step, k): Figure => {
        const label = `${run.name}, ${law.name}: step ${step}`;
        return { label, ours: atSource[step], expected: [checked[k], 1e-9 * checked[k]] };
      });
    });
    const logs = spread(GASKET, explicitEuler()).map((state) => Math.log(state[3]));
    const logU = logs.slice(1, 101);
    const logT = logU.map((_, k) => Math.log(k + 1));
    const exponent = (logs[500] - logs[100]) / Math.log(5);
    const [fit, exchanged] = [line(logT, logU), line(logU, logT)];
    const lowest = (corners: number, level = Infinity): number =>
      simplexSpectrum({ corners, level, count: 1 })[0].value;
    const levels = LOWEST.flatMap(([corners, ...checked]) =>
      [2, 3, 6].map(
        (level, k): Figure => ({
          label: `λ₁ with ${corners} corners, level ${level}`,
          ours: lowest(corners, level),
          expected: [checked[k], 1e-9],
        }),
      ),
    );
    const figures: Figure[] = [
      ...runs,
      { label: "decay: intercept", ours: fit[0], paper: -1.01275, expected: [-0.69773, 5e-6] },
      { label: "decay: slope", ours: fit[1], paper: -1.44972, expected: [-0.70107, 5e-6] },
      { label: "exchanged: intercept", ours: exchanged[0], expected: [-0.99151, 5e-6] },
      { label: "exchanged: slope", ours: exchanged[1], expected: [-1.42524, 5e-6] },
      { label: "exponent, steps 100 to 500", ours: exponent, expected: [-0.68321, 5e-6] },
      ...levels,
      { label: "λ₁ of the gasket", ours: lowest(3), expected: [16.8159988893, 1e-9] },
      { label: "λ₁ of the tetrahedron", ours: lowest(4), expected: [25.8133393105, 1e-9] },
    ];
    const paper = logT.map((t) => -1.01275 - 1.44972 * t);
    const pictures = (): Record<string, string> => ({
      ...framesOf(GASKET, explicitEuler()),
      ...framesOf(TETRAHEDRON, explicitEuler()),
      "decay.svg": lineChart("ln u at the source against ln step", logT, { ours: logU, paper }),
    });
    return { figures, pictures };
  },
} satisfies Example;
