import { distance } from "@frac/linalg";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { graded, layered, sensorModel, stepTimes } from "../setups/timed-source.ts";

/** Table 1: cells, steps, the paper's error, and an independent program's. */
const GRADED = [
  [100, 50, 0.41e-3, 4.099e-4],
  [150, 50, 0.65e-4, 6.457e-5],
  [200, 50, 0.16e-3, 1.565e-4],
  [200, 100, 0.39e-4, 3.876e-5],
  [400, 100, 0.12e-3, 1.218e-4],
];
const LAYERED = [
  [100, 50, 0.1e-1, 1.07e-2],
  [150, 50, 0.97e-2, 1.02e-2],
  [200, 50, 0.96e-2, 1.0e-2],
  [200, 200, 0.1e-1, 1.05e-2],
  [400, 100, 0.99e-2, 1.01e-2],
];

// u = H(t) shape(x), which is 0 at the sensor.
const H = (t: number): number => 10 * Math.exp(-t);
const shape = (x: number): number => x * x * (1 - x) ** 3;
const gradedSource = (x: number): number =>
  31 * x ** 5 - 63 * x ** 4 + 59 * x ** 3 - 43 * x * x + 18 * x - 2;
const layeredSource = (x: number): number =>
  -shape(x) - layered(x) * (2 - 18 * x + 36 * x * x - 20 * x ** 3);

function table(name: string, rod: Parameters<typeof sensorModel>[0], rows: number[][]): Figure[] {
  return rows.map(([cells, steps, paper, error]) => {
    const { model } = sensorModel(rod, { cells, steps, initial: (x) => H(0) * shape(x) });
    const record = model.predict(stepTimes(steps).map(H));
    return {
      label: `Example ${name}, ${cells} × ${steps}: error at the sensor`,
      ours: distance(record, new Float64Array(steps)) / Math.sqrt(steps),
      paper,
      expected: within(error, 0.01),
    };
  });
}

function run(): Outcome {
  const { model } = sensorModel({ k: () => 1, F: () => 1 });
  const record = model.predict(new Float64Array(50).fill(1));
  return {
    figures: [
      ...table("4.1", { k: graded, F: gradedSource }, GRADED),
      ...table("4.2", { k: layered, F: layeredSource }, LAYERED),
      { label: "k = F = H = 1: u(0, ½)", ours: record[24], expected: [0.34523212, 1e-7] },
      { label: "  u(0, 1)", ours: record[49], expected: [0.4535803, 1e-7] },
    ],
  };
}

export default {
  title: "Heat from a source that changes in time: the direct problem",
  citation:
    "Hasanov and Pektaş, Identification of an unknown time-dependent heat source term from overspecified Dirichlet boundary data by conjugate gradient method (2013)",
  corrections: [
    "The printed scheme takes H at the old time level, but Table 1 needs the new one.",
    "150 × 50 is the paper's best grid only because the errors in space and time cancel there.",
    "Example 4.2's u is no solution, as its flux jumps at x = 0.8. So its error stays near 0.01.",
  ],
  run,
} satisfies Example;
