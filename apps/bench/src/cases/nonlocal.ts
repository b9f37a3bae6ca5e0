import { fractionalLaplacian, solveSteady } from "@frac/fd-fem-bem";
import { benchFile, missingScipy } from "../machine.ts";
import { type Comparison, jsonFrom } from "../measure.ts";

const UNKNOWNS = 4096;

function run(): number[] {
  const space = fractionalLaplacian({ x: [-1, 1], cells: UNKNOWNS + 1, order: 1.5 });
  const { state } = solveSteady(space, { source: 1 });
  return [state[0], state[UNKNOWNS / 2]];
}

export const nonlocalSolves: Comparison[] = [
  { method: "cholesky", name: "SciPy's dense Cholesky", target: 20 },
  { method: "levinson", name: "SciPy's solve_toeplitz", target: 2 },
].map(({ method, name, target }) => ({
  description: `The fractional Laplacian with ${UNKNOWNS} unknowns: our assembly and solve, the peer's solve`,
  missing: missingScipy,
  ours: { name: "frac", run },
  peer: {
    name,
    run: () => jsonFrom("python3", [benchFile("peers/toeplitz_solve.py"), method, `${UNKNOWNS}`]),
  },
  agreement: 1e-8,
  target,
  rounds: 9,
}));
