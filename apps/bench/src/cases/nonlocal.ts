import { fractionalLaplacian, solveSteady } from "@frac/fd-fem-bem";
import type { Bench, Benchmark, Comparison } from "../bench.ts";
import { missingScipy } from "../machine.ts";
import { python } from "../programs.ts";

const UNKNOWNS = 4096;

function run(): number[] {
  const space = fractionalLaplacian({ x: [-1, 1], cells: UNKNOWNS + 1, order: 1.5 });
  const { state } = solveSteady(space, { source: 1 });
  return [state[0], state[UNKNOWNS / 2]];
}

const comparisons: Comparison[] = [
  { method: "cholesky", name: "SciPy's dense Cholesky", target: 20 },
  { method: "levinson", name: "SciPy's solve_toeplitz", target: 2 },
].map(({ method, name, target }) => ({
  label: `Fractional Laplacian, ${UNKNOWNS} unknowns`,
  missing: missingScipy(),
  ours: { name: "frac", run },
  peer: {
    name,
    run: () => python("toeplitz_solve.py", method, UNKNOWNS),
  },
  agreement: 1e-8,
  target,
  rounds: 9,
}));

export default {
  title: "One steady solve of order 1.5: our assembly and solve, and the peer's solve alone",
  async run(bench: Bench): Promise<void> {
    for (const comparison of comparisons) await bench.compare(comparison);
  },
} satisfies Benchmark;
