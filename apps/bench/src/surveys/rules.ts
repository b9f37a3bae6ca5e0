import { type ChoiceRule, type Decomposition, decompose, lsqr } from "@frac/regularization";
import { bestErrorOf } from "../../../../packages/regularization/test/best-error.ts";
import {
  CLASSICS,
  type ClassicName,
  classic,
  noisy,
  relativeError,
} from "../../../../packages/regularization/test/classic.ts";
import type { Bench, Benchmark } from "../bench.ts";

const DRAWS = 100;
/** Apart from those of the tests. */
const FIRST_SEED = 10_000;
const NAMES: ClassicName[] = [...CLASSICS, "gravity", "foxgood"];

interface Draw {
  readonly matrix: number[][];
  readonly factored: Decomposition;
  readonly data: number[];
  readonly sigma: number;
}

interface Row {
  readonly label: string;
  solve(draw: Draw): { x: Float64Array };
  readonly size?: number;
  readonly level?: number;
  readonly hasTarget?: boolean;
}

const byRule =
  (lambda: ChoiceRule, told = false): Row["solve"] =>
  ({ factored, data, sigma }) =>
    factored.tikhonov(data, { lambda, sigma: told ? sigma : undefined });

const ROWS: Row[] = [
  { label: "auto", solve: byRule("auto"), hasTarget: true },
  { label: "auto, sigma given", solve: byRule("auto", true), hasTarget: true },
  { label: "discrepancy", solve: byRule("discrepancy") },
  { label: "discrepancy, sigma given", solve: byRule("discrepancy", true) },
  { label: "gcv", solve: byRule("gcv") },
  { label: "l-curve", solve: byRule("l-curve") },
  { label: "quasi-optimality", solve: byRule("quasi-optimality") },
  { label: "auto, 40 unknowns", solve: byRule("auto"), size: 40 },
  { label: "auto, 300 unknowns", solve: byRule("auto"), size: 300 },
  { label: "auto, 10% noise", solve: byRule("auto"), level: 0.1 },
  { label: "auto, 0.1% noise", solve: byRule("auto"), level: 1e-3 },
  { label: "auto, 0.01% noise", solve: byRule("auto"), level: 1e-4 },
  { label: "auto, truncated SVD", solve: ({ factored, data }) => factored.truncatedSvd(data) },
  { label: "auto, Landweber", solve: ({ factored, data }) => factored.landweber(data) },
  { label: "auto, LSQR", solve: ({ matrix, data }) => lsqr(matrix, data) },
];

function successes(name: ClassicName, { solve, size = 100, level = 0.01 }: Row): number {
  const problem = classic(name, size);
  const { matrix, exact, truth } = problem;
  const [factored, bestError] = [decompose(matrix), bestErrorOf(problem)];
  let count = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + DRAWS; seed++) {
    const { data, sigma } = noisy(exact, level, seed);
    const error = relativeError(solve({ matrix, factored, data, sigma }).x, truth);
    if (error <= 2 * bestError(data)) count++;
  }
  return count;
}

/** How often each rule's error is within twice that of the best λ. */
function survey(bench: Bench): void {
  const print = (label: string, cells: (string | number)[]): void =>
    console.log(`  ${label.padEnd(26)}${cells.map((cell) => `${cell}`.padStart(9)).join("")}`);
  print("", NAMES);
  let least = DRAWS;
  for (const row of ROWS) {
    const counts = NAMES.map((name) => successes(name, row));
    print(row.label, counts);
    if (row.hasTarget) least = Math.min(least, ...counts.slice(0, CLASSICS.length));
  }
  bench.figure({ label: "The fewest for auto on the first five", value: least, atLeast: 90 });
}

export default {
  title: `Draws of ${DRAWS} within twice the best error`,
  run: survey,
} satisfies Benchmark;
