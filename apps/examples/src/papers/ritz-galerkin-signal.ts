import { type RitzGalerkinOptions, ritzGalerkin } from "@frac/inverse";
import { dot } from "@frac/linalg";
import { leastSquares } from "@frac/optim";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { lineChart } from "../line-chart.ts";
import { arch, heightAt, largestGap, line, RITZ_GALERKIN, SAMPLES } from "../setups/satisfiers.ts";

const SENSOR = 0.5;
const profile = arch(2 * Math.PI ** 2);
const rateAt = (t: number): number => Math.PI ** 2 * Math.exp(-(Math.PI ** 2) * t);

/** With A = B + δ ∫σ, the sensor's log φ gives ∫σ = (φ − B(x*, t)) / δ(x*), and an equation for B. */
function signalOf(
  degree: number,
  cells = 1,
  solve?: RitzGalerkinOptions["solve"],
): (t: number) => number {
  const bend = (x: number): number => profile(x, 2) / profile(SENSOR, 0);
  const { at } = ritzGalerkin({
    x: { range: [0, 1], degree, cells, zeros: [0, 1] },
    t: { range: [0, 1], degree, cells, zeros: [0] },
    satisfier: [[arch(1), line(1)]],
    terms: [{ t: 1 }, { x: 2, scale: -1 }, { x: (f, x) => f(SENSOR, 0) * bend(x) }],
    loads: [[bend, heightAt]],
    tests: "basis",
    solve,
  });
  return (t) => (rateAt(t) - at(SENSOR, t, { t: 1 })) / profile(SENSOR, 0);
}

/** The paper's solver: trust-region steps on ½‖Mx − b‖², from x = 1. */
const trustRegion: RitzGalerkinOptions["solve"] = (rows, right) =>
  leastSquares((x) => rows.map((row, i) => dot(row, x) - right[i]), { start: rows[0].map(() => 1) })
    .x;

/** Bernstein's degree, the largest error of σ, and σ(½). */
const BERNSTEIN = [
  [1, 0.9811, 0.340265],
  [2, 0.1966, 1.0043863],
  [3, 0.09901, 1.004304],
  [4, 0.04322, 0.9967653],
  [5, 0.01622, 0.9967653],
  [6, 5.37e-3, 1.0002984],
  [8, 4.204e-4, 0.9999814],
];

export default {
  title: "A source's signal from one sensor, by Ritz-Galerkin",
  citation: RITZ_GALERKIN,
  corrections: [
    "The text that we had lacks its tables and figures, so the expected values are an independent prototype's.",
    "Nothing in the paper links Bernstein pieces, and more of them do not lower the error. It only runs one; for more cells we take B-splines.",
    "Its trust region only shrinks, so the iteration may never end. Ours may grow.",
    "Its noise seems to be one factor on a whole function, which tests no stability, so it is left out. The method differentiates its data, which must be smoothed first.",
  ],
  run(): Outcome {
    const error = (label: string, signal: (t: number) => number, expected: number): Figure => ({
      label: `${label}: largest error of σ`,
      ours: largestGap(signal, () => 1),
      expected: within(expected, 0.02),
    });
    const figures = BERNSTEIN.flatMap(([degree, largest, middle]): Figure[] => {
      const signal = signalOf(degree);
      const half: Figure = { label: "  σ(½)", ours: signal(0.5), expected: [middle, 1e-6] };
      return [error(`degree ${degree}`, signal, largest), half];
    });
    figures.push(
      error("degree 4, by trust region", signalOf(4, 1, trustRegion), 0.04322),
      error("cubic splines, level 3", signalOf(3, 8), 6.61e-4),
      error("cubic splines, level 4", signalOf(3, 16), 8.84e-5),
    );
    const curves = (): Record<string, number[]> =>
      Object.fromEntries([2, 4, 6].map((m) => [`degree ${m}`, SAMPLES.map(signalOf(m))]));
    return {
      figures,
      pictures: () => ({ "signal.svg": lineChart("σ(t), which is 1", SAMPLES, curves()) }),
    };
  },
} satisfies Example;
