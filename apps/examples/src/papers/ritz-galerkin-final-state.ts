import { ritzGalerkin, type Smooth } from "@frac/inverse";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { lineChart } from "../line-chart.ts";
import { largestGap, line, RITZ_GALERKIN, SAMPLES } from "../setups/satisfiers.ts";

const { E, exp } = Math;
const exact = (x: number): number => -3 * exp(2 * x);

/** The data of A = exp(2x + t): its two ends, and its first and last states less their chords. */
const chord = line(1, E ** 2 - 1);
const sag: Smooth = (x, derivative) => 2 ** derivative * exp(2 * x) - chord(x, derivative);
const satisfier: [Smooth, Smooth][] = [
  [line(1, -1), (t) => exp(t)],
  [line(0, 1), (t) => exp(2 + t)],
  [sag, line(1, -1)],
  [sag, line(0, E)],
];

/** f in A_t − A_xx = f(x) eᵗ, with Bernstein's polynomials of these degrees for A and for f. */
function sourceOf(degree: number, sourceDegree: number): (x: number) => number {
  const axis = { range: [0, 1], degree, zeros: [0, 1] } as const;
  return ritzGalerkin({
    x: axis,
    t: axis,
    satisfier,
    terms: [{ t: 1 }, { x: 2, scale: -1 }],
    source: { degree: sourceDegree, signal: exp },
  }).source;
}

/** The two degrees, the largest error of f, and f(½). */
const DEGREES = [
  [3, 2, 0.7505, -8.125349],
  [3, 3, 0.09393, -8.125349],
  [4, 4, 0.0102, -8.155092],
  [6, 6, 6.87e-5, -8.154844],
  [8, 8, 2.63e-7, -8.154845],
];

export default {
  title: "A source from the final temperature, by least squares over space and time",
  citation: RITZ_GALERKIN,
  corrections: [
    "The text that we had lacks its tables and figures, so the expected values are an independent prototype's.",
    "The printed boundary values contradict the printed solution. They are exp(t) and exp(2 + t).",
    "The paper's equations for f, the residual's integrals over strips, leave f undetermined. We minimise the residual's square.",
  ],
  run(): Outcome {
    const figures = DEGREES.flatMap(([degree, own, largest, middle]): Figure[] => {
      const source = sourceOf(degree, own);
      const label = `degrees ${degree}, ${degree}, ${own}: largest error of f`;
      return [
        { label, ours: largestGap(source, exact), expected: within(largest, 0.02) },
        { label: "  f(½)", ours: source(0.5), expected: [middle, 1e-5] },
      ];
    });
    const curves = { exact: SAMPLES.map(exact), "degree 2": SAMPLES.map(sourceOf(3, 2)) };
    return { figures, pictures: () => ({ "source.svg": lineChart("f(x)", SAMPLES, curves) }) };
  },
} satisfies Example;
