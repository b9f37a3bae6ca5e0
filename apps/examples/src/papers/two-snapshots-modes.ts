import { Random } from "@frac/optim";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { median } from "../median.ts";
import {
  amplitudesOf,
  errorsOf,
  fieldOf,
  GAMMA,
  placeOf,
  response,
  type Snapshots,
  snapshots,
  TIMES,
  table,
} from "../setups/two-snapshots.ts";
import descent from "./two-snapshots-descent.ts";

/** Example and noise; an independent program's median errors of φ and f. */
const NOISY = [
  [1, 0.001, 0.0066, 0.052],
  [1, 0.01, 0.042, 0.52],
  [1, 0.03, 0.124, 1.55],
  [2, 0.001, 0.595, 0.404],
  [2, 0.01, 0.613, 0.65],
  [2, 0.03, 0.66, 1.6],
];
const NAMES = ["φ", "f"];

/** The amplitudes of φ and f that minimise J: a 2 × 2 system for each mode. */
function minimizer({ data, prior }: Snapshots, weight = GAMMA ** 2): Float64Array[] {
  const [early, late, expected] = [...data, prior].map(amplitudesOf);
  const solved = (i: number, j: number, unknown: number): number => {
    const [[e1, h1], [e2, h2]] = TIMES.map((time) => response(i, j, time));
    const k = placeOf(i, j);
    const [ee, eh, hh] = [
      e1 * e1 + e2 * e2 + weight,
      e1 * h1 + e2 * h2,
      h1 * h1 + h2 * h2 + weight,
    ];
    const ofInitial = e1 * early[k] + e2 * late[k] + weight * expected[k];
    const ofSource = h1 * early[k] + h2 * late[k] + weight * expected[k];
    const sum = unknown === 0 ? hh * ofInitial - eh * ofSource : ee * ofSource - eh * ofInitial;
    return sum / (ee * hh - eh * eh);
  };
  return NAMES.map((_, unknown) => table((i, j) => solved(i, j, unknown)));
}

export default {
  title: "An initial temperature and a source from two snapshots, mode by mode",
  citation: descent.citation,
  corrections: [
    "Its formula for f has a wrong sign, and gives 0 in place of 4 on Example 1.",
    "Its noise is called both normal and confined to [−1, 1]; we take it as normal.",
    "Its one γ does not suit all noise: at 0.03 the error of Example 2's f is as large as f.",
    "The tests run the first level of noise.",
  ],
  run({ brief }): Outcome {
    const problems = [1, 2].map(snapshots);
    const inMode = (n: number, tables: Float64Array[]): number[] =>
      tables.map((amplitudes) => amplitudes[placeOf(n, n)]);
    const pair = (label: string, found: number[], checked: number[]): Figure[] =>
      found.map((ours, k) => ({
        label: `${label} (${k + 1})`,
        ours,
        expected: [checked[k], 1e-8],
      }));
    const [first, second] = problems;
    const exact = [
      ...pair(
        "Example 1: snapshots' amplitudes",
        inMode(1, first.data.map(amplitudesOf)),
        [1.632120559, 1.864664717],
      ),
      ...pair("  φ and f with no penalty", inMode(1, minimizer(first, 0)), [1, 4]),
      ...pair(
        "  φ and f of the minimiser",
        inMode(1, minimizer(first)),
        [1.003039258, 3.996754305],
      ),
      ...pair(
        "Example 2: snapshots at the centre",
        inMode(30, second.data),
        [0.297502268, 0.392111106],
      ),
      ...pair("  at (π/4, π/4)", inMode(15, second.data), [0.12573796, 0.154700579]),
      ...pair(
        "  φ and f of the minimiser in mode (2, 2)",
        inMode(2, minimizer(second)),
        [0.622986747, 0.028049474],
      ),
    ];
    const random = new Random(0);
    const noisy = (brief ? [NOISY[0]] : NOISY).flatMap(([example, size, ...checked]) => {
      const problem = problems[example - 1];
      const draws = Array.from({ length: 10 }, () => {
        const data = problem.data.map((clean) => clean.map((u) => u + size * random.normal()));
        return errorsOf(problem, minimizer({ ...problem, data }).map(fieldOf));
      });
      return NAMES.map(
        (name, k): Figure => ({
          label: `Example ${example}, noise ${size}: median error of ${name}`,
          ours: median(draws.map((errors) => errors[k])),
          expected: within(checked[k], 0.3),
        }),
      );
    });
    return { figures: [...exact, ...noisy] };
  },
} satisfies Example;
