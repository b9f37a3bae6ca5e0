// The true functions and the synthetic readings of problems/functions/.
import { readFileSync } from "node:fs";
import { mittagLeffler } from "@frac/fractional-ops";
import { Random } from "@frac/optim";
import { type FitResult, loadStudy, solveStudy } from "@frac/study";

const { PI, abs, cos, exp, hypot, max, sin } = Math;

type Point = { x: number; y?: number; t: number };

interface Synthetic {
  readonly truth: Readonly<Record<string, (...point: number[]) => number>>;
  readonly points: readonly Point[];
  /** The solution in closed form, or else the true function's formula, to be solved on a fine grid. */
  readonly exact: ((point: Point) => number) | string;
}

const inner = (cells: number, length = 1): number[] =>
  Array.from({ length: cells - 1 }, (_, k) => (length * (k + 1)) / cells);
const log = [...inner(50), 1].map((t) => ({ x: 0, t }));
const profile = (t: number): Point[] => inner(100).map((x) => ({ x, t }));

/** The sine series of the response at t = 1 to a hat of height 5 and half-width 0.05. */
const hatModes = Array.from({ length: 400 }, (_, k) => {
  const wave = (k + 1) * PI;
  const hat = (400 * sin(wave / 2) * (1 - cos(wave / 20))) / wave ** 2;
  return (hat * (1 - mittagLeffler(-(wave ** 2), { alpha: 0.7 }))) / wave ** 2;
});

export const SYNTHETIC: Readonly<Record<string, Synthetic>> = {
  "wave-coefficient": {
    truth: { p: (t) => exp(2.5 + t - t * t) * sin(2 * PI * t) + (t * (1 - t)) ** 2 + cos(PI * t) },
    points: log,
    exact: ({ t }) => (t + 1) ** 2 + 1,
  },
  "sparse-source": {
    truth: { f: (x) => max(0, 5 - 100 * abs(x - 0.5)) },
    points: profile(1),
    exact: ({ x }) => hatModes.reduce((sum, mode, k) => sum + mode * sin((k + 1) * PI * x), 0),
  },
  "initial-density": {
    truth: { v: (x) => 1 + cos(PI * x) * sin(2 * PI * x) },
    points: profile(0.1),
    exact: "1 + cos(pi*x) * sin(2*pi*x)",
  },
  "reaction-and-source": {
    truth: { q: (x) => 2 + sin(PI * x) + sin(2 * PI * x), f: (x) => 0.5 - 4 * x * (1 - x) },
    points: [0.2, 1].flatMap(profile),
    exact: ({ x, t }) => (1 + x * x) * exp(-t),
  },
  "initial-and-source": {
    truth: { phi: (x, y) => sin(x) * sin(y), f: (x, y) => 4 * sin(x) * sin(y) },
    points: [0.5, 1].flatMap((t) =>
      inner(15, PI).flatMap((x) => inner(15, PI).map((y) => ({ x, y, t }))),
    ),
    exact: ({ x, y = 0, t }) => (2 - exp(-2 * t)) * sin(x) * sin(y),
  },
  "source-history": {
    truth: { H: (t) => 5 * t * sin(7 * PI * t) },
    points: log,
    exact: "5 * t * sin(7*pi*t)",
  },
};

export function problemText(name: string): string {
  return readFileSync(new URL(`../problems/functions/${name}.toml`, import.meta.url), "utf8");
}

/** A problem's table, with normal noise of 1% of the largest reading. */
export async function syntheticTable(name: string, seed = 0): Promise<string> {
  const { points, exact } = SYNTHETIC[name];
  const clean = typeof exact === "string" ? await onFineGrid(name, exact) : points.map(exact);
  const [random, sigma] = [new Random(seed), 0.01 * max(...clean.map(abs))];
  const rows = points.map((point, k) =>
    [...Object.values(point), clean[k] + sigma * random.normal()]
      .map((value) => Number(value.toPrecision(6)))
      .join(),
  );
  return `${[[...Object.keys(points[0]), "u"].join(), ...rows].join("\n")}\n`;
}

async function onFineGrid(name: string, formula: string): Promise<number[]> {
  const text = problemText(name)
    .split("[[observe]]")[0]
    .replace("guess = 0", `guess = "${formula}"`)
    .replace("[domain]", "[time]\nsteps = 500\n[domain]\ncells = 1000");
  const { values } = solveStudy(await loadStudy(text), { at: SYNTHETIC[name].points });
  return values.map(({ u }) => Number(u));
}

/** The relative error of all a problem's functions together, in the mean square over their points. */
export function errorOf(name: string, { functions = {} }: FitResult): number {
  const pairs = Object.entries(functions).flatMap(([key, { grid, values }]) =>
    values.map((value, i) => {
      const truth = SYNTHETIC[name].truth[key](...Object.values(grid).map((axis) => axis[i]));
      return { truth, error: value - truth };
    }),
  );
  return hypot(...pairs.map(({ error }) => error)) / hypot(...pairs.map(({ truth }) => truth));
}
