import { type FractalField, fractal, type Space, solveSteady } from "@frac/fd-fem-bem";
import { gasket } from "@frac/ifs-graphs";
import { withWorkspace } from "@frac/linalg";
import type { Bench, Benchmark, Comparison } from "../bench.ts";
import { benchFile, missingScipy } from "../machine.ts";
import { frac, python } from "../programs.ts";

type PeerOutput = Record<
  "u(1/2,0)" | "assemble" | "factor" | "solve" | "again" | "again(1/2,0)",
  number
>;

const peer = (): PeerOutput => python("gasket_solve.py", 12);
const shared = { missing: missingScipy(), agreement: 1e-9, rounds: 5 };

/** On a new set, so that nothing of the last round is remembered. */
function newSpace(): Space<FractalField> {
  return fractal({ set: gasket(), level: 12, reaction: (x) => 1 + x, corners: { value: 0 } });
}

/** Times a second right-hand side, from a plain array to a new one, with the factors kept. */
function solveAgain(): { answer: number[]; seconds: number } {
  const space = newSpace();
  const loads = [space.integrate(1), space.integrate((x) => x)];
  const { indices, weights } = space.probe([0.5, 0], 0);
  return withWorkspace((workspace) => {
    const operators = space.operators(workspace);
    const vector = workspace.vector(space.size);
    operators.setTime(0);
    operators.factor(0);
    const [, second] = loads.map((load) => {
      const start = performance.now();
      vector.values.set(load);
      operators.solve(vector);
      const u = vector.values.slice();
      const seconds = (performance.now() - start) / 1000;
      const reading = Array.from(indices).reduce((sum, i, k) => sum + weights[k] * u[i], 0);
      return { answer: [reading], seconds };
    });
    return second;
  });
}

const comparisons: Comparison[] = [
  {
    ...shared,
    label: "Gasket, level 12: set-up and solve",
    ours: {
      name: "frac",
      run(): number[] {
        return [...solveSteady(newSpace(), { source: 1, points: [[0.5, 0]] }).readings];
      },
    },
    peer: {
      name: "SciPy",
      run(): { answer: number[]; seconds: number } {
        const { assemble, factor, solve, "u(1/2,0)": u } = peer();
        return { answer: [u], seconds: assemble + factor + solve };
      },
    },
    target: 30,
  },
  {
    ...shared,
    label: "Gasket, level 12: one more solve",
    ours: { name: "frac", run: solveAgain },
    peer: {
      name: "SciPy",
      run(): { answer: number[]; seconds: number } {
        const { again, "again(1/2,0)": u } = peer();
        return { answer: [u], seconds: again };
      },
    },
    target: 3,
  },
  {
    ...shared,
    label: "Gasket, level 12: whole processes",
    ours: {
      name: "frac solve",
      run(): number[] {
        const args = ["solve", benchFile("problems/gasket.toml"), "--at", "x=0.5,y=0"];
        return [frac<{ values: { u: number }[] }>(...args).values[0].u];
      },
    },
    peer: { name: "SciPy", run: () => [peer()["u(1/2,0)"]] },
  },
];

export default {
  title: "Level 12 of the gasket, with a varying reaction",
  async run(bench: Bench): Promise<void> {
    for (const comparison of comparisons) await bench.compare(comparison);
  },
} satisfies Benchmark;
