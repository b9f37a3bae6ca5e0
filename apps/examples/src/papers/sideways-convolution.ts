import { gridBasis, recover } from "@frac/inverse";
import { distance } from "@frac/linalg";
import { Random } from "@frac/optim";
import { sidewaysWidth } from "@frac/regularization";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { median } from "../median.ts";
import { type Continuation, continued, factorsAt } from "../setups/sideways-filter.ts";
import { parabolicSource, pulsedEnd, recordsAt, smoothEnd } from "../setups/sideways-rod.ts";
import direct from "./sideways-direct.ts";

// The example and α; an independent program's errors at the three places on clean data, on the same
// padded with zeros, and at 0.01 of noise (medians); and its median at x = 1 with no filter.
const TABLE = `
  1 0.3  0.001397 0.010804 0.030318  0.000443 0.001959 0.035570  0.0060 0.0128 0.0313  0.051
  1 0.5  0.003110 0.028695 0.069822  0.000939 0.008105 0.046858  0.0067 0.0297 0.0704  0.165
  1 0.7  0.006725 0.064766 0.146526  0.003227 0.033633 0.081705  0.0090 0.0654 0.1469  0.76
  2 0.3  0.006603 0.062020 0.196821  0.002132 0.022822 0.111643  0.0088 0.0624 0.1970  0.168
  2 0.5  0.006950 0.065640 0.219261  0.002167 0.025562 0.148719  0.0091 0.0661 0.2195  0.208
  2 0.7  0.008592 0.079440 0.247266  0.003106 0.035602 0.186940  0.0105 0.0799 0.2475  0.63`;
const GAINS = [
  [0, 4.021, 13.148, 74.585],
  [0.05, 1.822, 2.223, 2.833],
];
const PLACES = [0.2, 0.6, 1];
const times = new Float64Array(50).map((_, n) => (n + 1) / 50);
const f = times.map(parabolicSource);
const inside = sidewaysWidth({ noise: 0.01, bound: 1 });

function figuresOf(row: string): Figure[] {
  const [example, order, ...known] = row.trim().split(/ +/).map(Number);
  const farEnd = example === 1 ? smoothEnd : pulsedEnd;
  const [g, ...truths] = recordsAt([0, ...PLACES], { order, farEnd });
  const random = new Random(0);
  const noisy = (clean: Float64Array): Float64Array =>
    clean.map((value) => value + 0.01 * (2 * random.uniform() - 1));
  const error = (u: Float64Array, x: number): number =>
    distance(u, truths[PLACES.indexOf(x)]) / Math.sqrt(50);
  const typical = (at: Continuation, draws: number): number =>
    median(Array.from({ length: draws }, () => error(continued(noisy(g), noisy(f), at), at.x)));

  const filtered = PLACES.flatMap((x, k): Figure[] => {
    const at = { order, x, width: x < 1 ? inside : 0.05 };
    const [plain, padded] = [50, 400].map((padding) =>
      error(continued(g, f, { ...at, padding }), x),
    );
    const label = `Example ${example}, α = ${order}, x = ${x}: error on clean data`;
    return [
      { label, ours: plain, expected: [known[k], 2e-6] },
      { label: "  padded with zeros", ours: padded, expected: [known[3 + k], 2e-6] },
      { label: "  with noise", ours: typical(at, 21), expected: [known[6 + k], 0.0015] },
    ];
  });
  const unfiltered = typical({ order, x: 1, width: 0 }, 201);

  // In the time domain there is no seam: the far end's record is the unknown of the direct problem.
  const curve = (values: Float64Array) => (t: number) => values[Math.round(50 * t) - 1] ?? 0;
  const source = curve(noisy(f));
  const predict = (end: Float64Array): Float64Array =>
    recordsAt([0], { order, source, farEnd: curve(end) })[0];
  const unknowns = [{ name: "end", basis: gridBasis(times) }];
  const { x } = recover({ predict }, [{ values: noisy(g) }], { unknowns });
  return [
    ...filtered,
    { label: "    and no filter", ours: unfiltered, expected: within(known[9], 0.05) },
    { label: "    by recover, untuned", ours: error(x, 1) },
  ];
}

function run({ brief }: { brief: boolean }): Outcome {
  const [wall, source] = factorsAt(2 * Math.PI, { order: 0.5, x: 1, width: 0.05 });
  const figures: Figure[] = [
    { label: "μ inside", ours: inside, paper: 0.0236, expected: [0.0235764621, 1e-9] },
    { label: "The wall's factor at ξ = 2π", ours: wall.re, expected: [1.794270592034, 1e-10] },
    { label: "  imaginary part", ours: wall.im, expected: [1.03514412491, 1e-10] },
    { label: "The source's factor", ours: source.re, expected: [-0.567002269575, 1e-10] },
    { label: "  imaginary part", ours: source.im, expected: [-0.074655483285, 1e-10] },
  ];
  const gains = GAINS.flatMap(([width, ...checked]) =>
    [0.3, 0.5, 0.7].map((order, k): Figure => {
      const walls = Array.from(
        { length: 26 },
        (_, n) => factorsAt(2 * Math.PI * n, { order, x: 1, width })[0],
      );
      const ours = Math.max(...walls.map(({ re, im }) => Math.hypot(re, im)));
      return {
        label: `μ = ${width}, α = ${order}: largest gain`,
        ours,
        expected: [checked[k], 1e-3],
      };
    }),
  );
  const rows = TABLE.trim().split("\n", brief ? 1 : undefined);
  return { figures: [...figures, ...gains, ...rows.flatMap(figuresOf)] };
}

export default {
  title: "A concentration continued sideways from a sealed wall, by a convolution filter",
  citation: direct.citation,
  corrections: [
    "Tables 1 and 2 are not compared: our copy lacks them, and the paper does not state its transform's length or padding.",
    "The transform takes the record to repeat. That seam and the filter's bias, not the noise, make most of the error from x = 0.6 on.",
    "At x = 1 the paper sets μ = 0.05 by hand; its own rule gives 0.214.",
    "The two examples are not equally accurate, as it says: at x = 1 the pulse is 1.7 to 6 times worse.",
    "The data come from the paper's scheme, which recover also inverts. That flatters recover.",
    "The tests run the first row of errors.",
  ],
  run,
} satisfies Example;
