import { type Example, type Figure, type Outcome, within } from "../example.ts";
import {
  both,
  byLeastSquares,
  CITATION,
  cleanExperiment,
  type Experiment,
  misfits,
  ODD_NODES,
  TRUTH,
} from "../setups/soil-layer.ts";

const POINTS = [
  [0.75, 0.75],
  [0.8, 0.7],
  [0.81, 0.6],
];
const MISFITS = [17.69232056, 0.38076059, 0.41233458];

/** The times that are read, and the standard errors of (α, β) for noise of range 2. */
const DESIGNS: [number[], number[]][] = [
  [[1], [0.0141, 0.191]],
  [[2], [0.0101, 0.0285]],
  [
    [0.1, 0.25, 0.5, 1],
    [0.0063, 0.0208],
  ],
];

function fits(clean: Experiment): Figure[] {
  const exact = byLeastSquares(clean);
  const ripple = clean.nodes.flatMap((i) => [0.1 * Math.sin(7 * i), 0.1 * Math.cos(11 * i)]);
  const rippled = byLeastSquares({
    ...clean,
    data: clean.data.map((value, k) => value + ripple[k]),
  });
  return [
    ...misfits(clean, POINTS).map((ours, k) => ({
      label: `misfit at ${POINTS[k].join(", ")}`,
      ours,
      expected: within(MISFITS[k], 1e-7),
    })),
    ...both(
      "clean data:",
      exact.x,
      TRUTH.map((truth) => [truth, 1e-8]),
    ),
    { label: "  iterations, at most nine", ours: exact.iterations, expected: [0, 9] },
    ...both("sine noise:", rippled.x, [
      [0.798802, 1e-5],
      [0.577022, 1e-5],
    ]),
    { label: "  misfit", ours: rippled.value, expected: within(0.27953885, 1e-7) },
  ];
}

function standardErrors([times, checked]: (typeof DESIGNS)[number]): Figure[] {
  const fit = byLeastSquares(cleanExperiment({ ...ODD_NODES, times }), {
    start: TRUTH,
    variance: 2 ** 2 / 12,
  });
  return both(
    `t = ${times.join(", ")}: standard error of`,
    fit.standardErrors,
    checked.map((value) => within(value, 0.03)),
  );
}

export default {
  title: "A soil's two orders from head and salt by least squares, and when to read them",
  citation: CITATION,
  corrections: [
    "It reads at t = 1, where t^β does not depend on β. A later time, or several, determine β far better.",
  ],
  run: (): Outcome => ({
    figures: [...fits(cleanExperiment(ODD_NODES)), ...DESIGNS.flatMap(standardErrors)],
  }),
} satisfies Example;
