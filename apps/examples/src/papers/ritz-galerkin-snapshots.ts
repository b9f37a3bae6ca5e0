import { type RitzGalerkinOptions, type RitzGalerkinResult, ritzGalerkin } from "@frac/inverse";
import type { Example, Figure, Outcome } from "../example.ts";
import { arch, heightAt, largestGap, line, RITZ_GALERKIN } from "../setups/satisfiers.ts";

type Curve = (x: number) => number;
type Series = { degree: number; cells: number; tests?: RitzGalerkinOptions["tests"] };

const [FIRST, SECOND, GAP] = [0.5, 1, 0.5];
const [early, late] = [FIRST, SECOND].map((t) => arch(heightAt(t)));
const growth: Curve = (x) => (late(x, 0) - early(x, 0)) / GAP;
/** −A_xx. Linear splines have it only in the weak form. */
const diffusion = (degree: number): RitzGalerkinOptions["terms"][number] =>
  degree > 1 ? { x: 2, scale: -1 } : { x: 1, weak: true };

/** Between the snapshots, where the equation's mean over time gives f = growth − mean A_xx. */
function middle({ degree, cells, tests = "trial" }: Series): RitzGalerkinResult {
  const spread = diffusion(degree);
  return ritzGalerkin({
    x: { range: [0, 1], degree, cells, zeros: [0, 1] },
    t: { range: [FIRST, SECOND], degree, cells, zeros: [FIRST, SECOND] },
    satisfier: [
      [early, line(SECOND / GAP, -1 / GAP)],
      [late, line(-FIRST / GAP, 1 / GAP)],
    ],
    terms: [{ t: 1 }, spread, { ...spread, t: "mean", scale: -(spread.scale ?? 1) }],
    loads: [[growth, () => 1]],
    tests,
  });
}

/** A at `time`, before the first snapshot or after the second, once f is known. */
function beyond(time: number, { degree, cells }: Series, source: Curve): Curve {
  const [start, snapshot] = time < FIRST ? [FIRST, early] : [SECOND, late];
  const { at } = ritzGalerkin({
    x: { range: [0, 1], degree, cells, zeros: [0, 1] },
    t: { range: [Math.min(time, start), Math.max(time, start)], degree, cells, zeros: [start] },
    satisfier: [[snapshot, line(1)]],
    terms: [{ t: 1 }, diffusion(degree)],
    loads: [[source, () => 1]],
    tests: [degree > 1 ? "basis" : "trial", "basis"],
  });
  return (x) => at(x, time);
}

/** The splines' order and level, and the largest errors of f and of A(x, 0). */
const SPLINES = [
  [2, 3, 4.1e-3, 0.52],
  [3, 3, 2.2e-4, 5.7e-5],
  [4, 3, 2.3e-5, 1.6e-5],
  [4, 4, 5.5e-6, 6.6e-7],
];

export default {
  title: "A source and the initial state from two snapshots, by Ritz-Galerkin",
  citation: RITZ_GALERKIN,
  corrections: [
    "The text that we had lacks its tables and figures. The errors may be up to twice an independent prototype's.",
    "The paper's tests make the middle system singular, since the residual's mean over time is 0 by construction. We test with the trial functions.",
    "Splines of order 2 have no A_xx, so they take the weak form, with trial functions as tests in x. With those in t too, the initial state is off by 1; with plain splines in t, by 0.03, where the prototype has 0.52.",
  ],
  run(): Outcome {
    const error = (label: string, found: Curve, height: number, most: number): Figure => ({
      label,
      ours: largestGap(found, (x) => arch(height)(x, 0)),
      expected: [most, most],
    });
    const figures = SPLINES.flatMap(([order, level, ofSource, ofInitial]): Figure[] => {
      const series = { degree: order - 1, cells: 2 ** level };
      const { at } = middle(series);
      const source: Curve = (x) => growth(x) - at(x, FIRST, { x: 2, t: "mean" });
      const own = [
        error(`order ${order}, level ${level}: error of f`, source, 2 * Math.PI ** 2, ofSource),
        error("  of A(x, 0)", beyond(0, series, source), 1, ofInitial),
      ];
      if (order !== 4 || level !== 3) return own;
      // Going forwards, A moves by at most an eighth of the error of f.
      return [
        ...own,
        error("  of A(x, 3/2)", beyond(1.5, series, source), heightAt(1.5), ofSource / 8),
      ];
    });
    const { rank } = middle({ degree: 3, cells: 8, tests: "basis" });
    figures.push({ label: "the paper's tests: rank, of 121", ours: rank, expected: [110, 0] });
    return { figures };
  },
} satisfies Example;
