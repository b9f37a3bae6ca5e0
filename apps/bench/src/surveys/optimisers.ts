import * as optim from "@frac/optim";
import type { Bench, Benchmark } from "../bench.ts";
import { type TestFunction, testFunctions } from "../inputs/test-functions.ts";
import { missingScipy } from "../machine.ts";
import { python } from "../programs.ts";

const SEEDS = 25;
const GOAL = 1e-6;
const BUDGET_EACH = 2000;

const methods: Record<string, (seed: number, reach: number) => optim.Method> = {
  lbfgs: () => optim.lbfgs(),
  "CG Hager-Zhang": () => optim.conjugateGradient(),
  "CG Polak-Ribière+": () => optim.conjugateGradient({ formula: "polak-ribiere" }),
  "CG Fletcher-Reeves": () => optim.conjugateGradient({ formula: "fletcher-reeves" }),
  steepestDescent: () => optim.steepestDescent(),
  nesterov: () => optim.nesterov(),
  adam: (_, reach) => optim.adam({ rate: reach / 50 }),
  nelderMead: () => optim.nelderMead(),
  multiStart: (seed) => optim.multiStart({ seed }),
  particleSwarm: (seed) => optim.particleSwarm({ seed }),
  antColony: (seed) => optim.antColony({ seed }),
  cmaEs: (seed) => optim.cmaEs({ seed }),
};

/** For each method and function, the evaluations that each run needed, or null if it failed. */
type Outcomes = Record<string, (number | null)[][]>;

function run(
  method: optim.Method,
  { reach, at }: TestFunction,
  unit: readonly number[],
): number | null {
  // Off the middle of the cube, which some methods favour.
  const centre = unit.map((_, i) => 0.3 * reach * Math.cos(i + 1));
  let reached = false;
  const f = (x: Float64Array): number => {
    for (let i = 0; i < x.length; i++) x[i] -= centre[i];
    const value = at(x);
    reached ||= value < GOAL;
    return value;
  };
  const { evaluations } = optim.minimize(f, {
    method,
    start: unit.map((share) => reach * (2 * share - 1)),
    bounds: unit.map(() => [-reach, reach]),
    maxEvaluations: BUDGET_EACH * unit.length,
    // As for the peers, so that a default tolerance does not end a run just short of the goal.
    tolerance: 1e-10,
    stop: () => reached,
  });
  return reached ? evaluations : null;
}

function cell(runs: readonly (number | null)[]): string {
  const counts = runs.filter((count) => count !== null).sort((a, b) => a - b);
  const median = counts.length ? ` (${Number(counts[counts.length >> 1].toPrecision(2))})` : "";
  return `${Math.round((100 * counts.length) / runs.length)}%${median}`;
}

/** Every method on every function, as Markdown tables. It takes about twenty minutes. */
function survey(bench: Bench): void {
  const missing = missingScipy();
  if (missing) bench.missing("The peers", missing);
  for (const dimension of [2, 10, 30]) {
    const starts = new optim.Random(dimension)
      .latinHypercube(SEEDS, dimension)
      .map((unit) => [...unit]);
    const outcomes: Outcomes = {};
    for (const [name, make] of Object.entries(methods)) {
      outcomes[name] = testFunctions.map((f) =>
        starts.map((unit, seed) => run(make(seed, f.reach), f, unit)),
      );
    }
    const task = JSON.stringify({ dimension, starts, goal: GOAL, budget: BUDGET_EACH * dimension });
    const peers = missing ? {} : python<Outcomes>("optimisers.py", task);
    const header = [`${dimension} variables`, ...testFunctions.map(({ name }) => name)];
    const rows = Object.entries({ ...outcomes, ...peers }).map(([name, runs]) => [
      name,
      ...runs.map(cell),
    ]);
    console.log();
    for (const row of [header, header.map(() => "---"), ...rows])
      console.log(`| ${row.join(" | ")} |`);
  }
}

export default {
  title: `Runs of ${SEEDS} that reach ${GOAL} in ${BUDGET_EACH} evaluations a variable (median evaluations)`,
  run: survey,
} satisfies Benchmark;
