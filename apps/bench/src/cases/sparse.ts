import { SparseCholesky, SparseMatrix, SparsePattern, withWorkspace } from "@frac/linalg";
import type { Bench, Benchmark, Comparison } from "../bench.ts";
import { missingScipy } from "../machine.ts";
import { python } from "../programs.ts";

const SIDE = 256;
const STAGES = {
  first: "ordering, analysis and factorisation",
  again: "another factorisation",
  solve: "one solve",
};
type Stage = keyof typeof STAGES;
type Timing = Record<Stage | "u", number>;

function ours(): Timing {
  const size = SIDE * SIDE;
  const [rowIndices, columnIndices, values]: number[][] = [[], [], []];
  for (let i = 0; i < size; i++) {
    for (const j of [i, i % SIDE ? i - 1 : -1, i - SIDE].filter((column) => column >= 0)) {
      rowIndices.push(i);
      columnIndices.push(j);
      values.push(i === j ? 4 : -1);
    }
  }
  const pattern = new SparsePattern({ rows: size, columns: size, rowIndices, columnIndices });
  return withWorkspace((workspace) => {
    const matrix = new SparseMatrix(workspace, pattern, values);
    const x = workspace.vector(new Float64Array(size).fill(1));
    let last = performance.now();
    const lap = (): number => {
      const before = last;
      last = performance.now();
      return (last - before) / 1000;
    };
    const solver = new SparseCholesky(workspace, pattern);
    solver.factor(matrix);
    const first = lap();
    solver.factor(matrix);
    const again = lap();
    solver.solve(x);
    return { first, again, solve: lap(), u: x.values[(SIDE * (SIDE + 1)) / 2] };
  });
}

const peer = (): Timing => python("sparse_solve.py", SIDE);

const comparisons: Comparison[] = (Object.keys(STAGES) as Stage[]).map((stage) => {
  const part = (timing: Timing): { answer: number[]; seconds: number } => ({
    answer: [timing.u],
    seconds: timing[stage],
  });
  return {
    label: `Sparse Cholesky: ${STAGES[stage]}`,
    missing: missingScipy(),
    ours: { name: "frac", run: () => part(ours()) },
    peer: { name: "SciPy", run: () => part(peer()) },
    agreement: 1e-10,
    target: 1,
    rounds: 5,
  };
});

export default {
  title: `The five-point matrix of a ${SIDE} × ${SIDE} grid`,
  async run(bench: Bench): Promise<void> {
    for (const comparison of comparisons) await bench.compare(comparison);
  },
} satisfies Benchmark;
