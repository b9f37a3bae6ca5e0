import { eigenpairs, explicitEuler, finiteVolumes, fractal, implicitEuler } from "@frac/fd-fem-bem";
import { simplex } from "@frac/ifs-graphs";
import type { Example, Figure, Outcome } from "../example.ts";
import { framesOf, spread } from "../point-source.ts";

const [held, free, scheme] = [{ value: 0 }, { flux: 0 }, finiteVolumes()];
const GASKET = { name: "gasket", set: simplex(3), level: 6, step: 5e-6, scheme };
const TETRAHEDRON = { name: "tetrahedron", set: simplex(4), level: 4, step: 1e-5, scheme };

const RUNS = [
  [GASKET, held, explicitEuler],
  [GASKET, free, explicitEuler],
  [GASKET, held, implicitEuler],
  [TETRAHEDRON, held, explicitEuler],
  [TETRAHEDRON, free, explicitEuler],
] as const;

/** For each run: a cell at the source after 10, 100 and 500 steps, and the last sum over all cells. */
const CHECKED = [
  [0.0881092369603, 0.0198150064134, 0.00665135641848, 0.666392734693],
  [0.0881092369603, 0.0198150064134, 0.00665135642259, 2 / 3],
  [0.0973124650817, 0.0200312214622, 0.00666590201748, 0.666380810342],
  [0.124257056459, 0.0242735739791, 0.00713573550276, 0.471098835225],
  [0.124257056459, 0.0242735746609, 0.00717686675296, 1 / 2],
];

export default {
  title: "Finite volumes for the heat equation on the gasket and the tetrahedron",
  citation: 'Riane and David, "The finite volume method on Sierpiński simplices" (2018)',
  corrections: [
    "The paper poses u = 0 at the corners, but its matrix lets no heat out. Both are run; the pictures use its matrix.",
    "It does not name the vertex of its spline, and prints no numbers. We take the middle of the first edge.",
    "Both Euler schemes are first order in time, not second.",
    "Its limit h (d+2)^m ≤ 2/d² is safe but not sharp. The step guard finds 4/(d(d+2)).",
    "The first level's eigenvalues are 0 and d, and each level adds d and d + 2 to those that decimation gives.",
  ],
  run(): Outcome {
    const runs = RUNS.flatMap(([run, corners, law], r) => {
      const means = spread({ ...run, corners }, law());
      const cell = means[0].findIndex((mean) => mean > 0);
      const total = means[500].reduce((sum, mean) => sum + mean);
      const name = `${run.name}, ${corners === held ? "held" : "insulated"}, ${law.name}`;
      return [10, 100, 500, undefined].map((step, k): Figure => {
        const [what, ours] = step ? [`step ${step}`, means[step][cell]] : ["last sum", total];
        return { label: `${name}: ${what}`, ours, expected: [CHECKED[r][k], 1e-9 * CHECKED[r][k]] };
      });
    });
    const limits = [16.8159988893, 27.1144253992, 25.8133393105, 56.4683543145];
    const rates = limits.map((limit, k): Figure => {
      const [d, isFree] = [k < 2 ? 3 : 4, k % 2];
      const [coarse, fine] = [5, 6].map((level) => {
        const space = fractal({ set: simplex(d), level, scheme, corners: isFree ? free : held });
        return eigenpairs(space, { count: 1 + isFree }).values[isFree];
      });
      // The error falls by d + 2 with each level, so two levels extrapolate.
      const label = `slowest decay with ${d} corners, ${isFree ? "insulated" : "held"}`;
      return { label, ours: fine + (fine - coarse) / (d + 1), expected: [limit, 1e-6] };
    });
    const pictures = (): Record<string, string> => ({
      ...framesOf({ ...GASKET, corners: free }, explicitEuler()),
      ...framesOf({ ...TETRAHEDRON, corners: free }, explicitEuler()),
    });
    return { figures: [...runs, ...rates], pictures };
  },
} satisfies Example;
