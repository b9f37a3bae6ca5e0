import { type ConsolidateOptions, consolidate, type Soil } from "@frac/fd-fem-bem";
import type { Example, Figure, Outcome } from "../example.ts";
import { CITATION, SOIL } from "../setups/soil-layer.ts";

const STILL = { filtration: 0, osmosis: 0, osmoticConsolidation: 0 };
const PAPER = { scheme: "crank-nicolson", end: 1, steps: 100, cells: 101 } as const;

const NODES = [1, 2, 4, 8, 50, 100].map((node) => (25 * node) / 101);
const PLACES = [0.25, 0.5, 1, 2];
// C at each place, and then H.
const SALTS = [10.7539811806, 1.4549616826, 0.0362026166, -0.0007762635, 0, 0];
const HEADS = [2.943199697, 5.0286086694, 7.4564965583, 9.3144615599, 9.9999579688, 1.3057115667];
const FIRST_STEP = [3.7114584306, 8.9531105793];
const CLASSICAL = [19.0113152762, 1.9863771208];
const EXACT = [57.566118, 19.503104, 2.247854, 0.025815, 3.674652, 5.616599, 7.801166, 9.425872];
const CONVERGED = [16.7418, 3.0015, 0.1725, 0.0012, 3.354, 5.3685, 7.6726, 9.3922];

function read(soil: Soil, options: ConsolidateOptions, places = PLACES): number[] {
  const sensors = places.map((x) => ({ point: [x], times: [options.end] }));
  const { readings } = consolidate(soil, { ...options, sensors });
  return [...readings.map((at) => at.concentration[0]), ...readings.map((at) => at.head[0])];
}

function against(name: string, ours: number[], checked: number[], tolerance: number): Figure[] {
  return ours.map((value, k) => {
    const label = `${name}: ${k < ours.length / 2 ? "C" : "H"} at place ${(k % (ours.length / 2)) + 1}`;
    return { label, ours: value, expected: [checked[k], tolerance] };
  });
}

function order(label: string, rate: number, at: (n: number) => number[]): Figure {
  const [coarse, middle, fine] = [200, 400, 800].map(at);
  const gap = (a: number[], b: number[]): number => Math.hypot(...a.map((v, k) => v - b[k]));
  const ours = Math.log2(gap(coarse, middle) / gap(middle, fine));
  return { label, ours, expected: [rate, 0.15] };
}

function extrapolated(soil: Soil, count: number): number[] {
  const [coarse, fine] = [count, 2 * count].map((n) => read(soil, { end: 1, cells: n, steps: n }));
  return fine.map((value, k) => (4 * value - coarse[k]) / 3);
}

export default {
  title: "Water head and salt in a compacting soil, fractal in space and fractional in time",
  citation: CITATION,
  corrections: [
    "We solve the printed scheme. The authors' program differs from it in the advection term and in the memory weights.",
    "That scheme is first order in time, makes concentrations negative, and is far from converged on the paper's grid. The graded scheme is ours.",
  ],
  run(): Outcome {
    const classical = read({ ...SOIL, spaceOrder: 1, timeOrder: 1 }, PAPER, [NODES[0]]);
    const first = read(SOIL, { ...PAPER, end: 0.01, steps: 1 }, [NODES[0]]);
    const lowest = consolidate(SOIL, PAPER).lowestConcentration;
    const figures: Figure[] = [
      ...against("paper", read(SOIL, PAPER, NODES), [...SALTS, ...HEADS], 1e-8),
      ...against("paper, first step", first, FIRST_STEP, 1e-8),
      ...against("paper, both orders 1", classical, CLASSICAL, 1e-8),
      { label: "paper: lowest C", ours: lowest, expected: [-6.38, 0.005] },
      order("paper: order in t", 1, (steps) => read(SOIL, { ...PAPER, steps })),
      order("paper: order of H in x", 0.8, (n) => read(SOIL, { ...PAPER, cells: 4 * n }).slice(4)),
      ...against("graded, uncoupled", extrapolated({ ...SOIL, ...STILL }, 400), EXACT, 2e-5),
      ...against("graded, coupled", extrapolated(SOIL, 200), CONVERGED, 5e-4),
      order("graded: order in t", 2, (steps) => read(SOIL, { end: 1, cells: 40, steps })),
      order("graded: order in x", 2, (cells) => read(SOIL, { end: 1, cells, steps: 30 })),
    ];
    return { figures };
  },
} satisfies Example;
