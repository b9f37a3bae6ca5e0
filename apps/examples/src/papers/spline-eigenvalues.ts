import { biharmonicSplines, eigenpairs, fractal, splineOf } from "@frac/fd-fem-bem";
import { gasket, graphOf, simplexSpectrum, toSvg } from "@frac/ifs-graphs";
import type { Example, Figure, Outcome } from "../example.ts";

/** Table 5.1 as printed: the distinct eigenvalues of the biharmonic splines of levels 1, 2 and 3. */
const PRINTED = [
  "16.816727 55.949427 175.149206 250.117638 297.713415",
  `16.816006 55.886586 172.418561 240.351470 279.747135 683.118556 875.747103 938.519314 1059.687917
   1322.604655 1434.788746 1488.567073`,
  `16.815999 55.885834 172.365099 240.170704 279.432927 677.971289 862.092805 920.964478 1032.560608
   1263.125999 1355.716193 1398.735676 3415.593 4378.736 4445.232 4592.177 4983.081 5186.733 5298.440
   5669.176 6613.023 6719.463 6910.399 7262.035 7387.533 7442.835`,
];
const problem = { set: gasket(), corners: { value: 0 }, scheme: biharmonicSplines() };

export default {
  title: "The gasket's eigenvalues by biharmonic splines",
  citation:
    "Gibbons, Raj and Strichartz, The finite element method on the Sierpinski gasket (2001)",
  corrections: [
    'In Table 5.1, 175.149206 should be 175.149421, a fifth of 875.747103. Several "true" values are wrong, worst 4306.130. Level k has 3^(k+1) eigenvalues, not 3^k.',
    "Equations (5.17) to (5.21) need a factor of 15/2 to match the paper's Laplacian.",
  ],
  run(): Outcome {
    const exact = simplexSpectrum({ corners: 3, count: 26 });
    const splines = PRINTED.flatMap((row, m) => {
      const { values } = eigenpairs(fractal({ ...problem, level: m + 1 }), { count: Infinity });
      let count = 0;
      return row.split(/\s+/).map((text, k): Figure => {
        count += exact[k].multiplicity;
        const [paper, digit] = [Number(text), 10 ** -text.split(".")[1].length];
        const expected = [paper === 175.149206 ? 175.149421 : paper, digit] as const;
        return {
          label: `Level ${m + 1}: eigenvalue ${count}`,
          ours: values[count - 1],
          paper,
          expected,
        };
      });
    });
    const limits = [
      [0, 16.815999, 16.815998889],
      [5, 677.859, 677.860634979],
      [8, 1032.035531, 1032.035672038],
      [10, 1354.326273, 1354.297261665],
      [13, 4306.13, 4309.113014],
    ].map(
      ([k, paper, value]): Figure => ({
        label: `Exact: distinct value ${k + 1}`,
        ours: exact[k].value,
        paper,
        expected: [value, 1e-6],
      }),
    );
    return {
      figures: [...splines, ...limits],
      pictures(): Record<string, string> {
        const space = fractal({ ...problem, level: 3 });
        const values = splineOf(space, eigenpairs(space, { count: 6 }).vectors[5]).values(6);
        return { "eigenfunction.svg": toSvg(graphOf(problem.set, 6), { values }) };
      },
    };
  },
} satisfies Example;
