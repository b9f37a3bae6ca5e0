import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { minimizeScalar } from "@frac/optim";
import { tikhonov } from "@frac/regularization";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import type { Bench, Benchmark } from "../bench.ts";
import { missingScipy } from "../machine.ts";
import { python } from "../programs.ts";

const SIZE = 1000;

/** Gravity surveying has a numerical rank of about 45. Abel's equation has full rank. */
const KERNELS: Record<string, (s: number, t: number) => number> = {
  "low rank": (s, t) => 0.25 / (0.0625 + (s - t) ** 2) ** 1.5,
  "full rank": (s, t) => (t <= s ? 1 / Math.sqrt(s - t + 0.5 / SIZE) : 0),
};

function problemOf(kernel: (s: number, t: number) => number): [number[][], number[]] {
  const points = Array.from({ length: SIZE }, (_, i) => (i + 0.5) / SIZE);
  const truth = points.map((t) => Math.sin(Math.PI * t) + 0.5 * Math.sin(2 * Math.PI * t));
  const matrix = points.map((s) => points.map((t) => kernel(s, t) / SIZE));
  const data = matrix.map((row, i) =>
    row.reduce((sum, entry, j) => sum + entry * truth[j], 0.01 * Math.sin(i * i)),
  );
  return [matrix, data];
}

function sample(lambda: number, x: ArrayLike<number>): number[] {
  return [lambda, ...[1, 2, 3].map((k) => x[(k * SIZE) / 4])];
}

function byMlMatrix(matrix: number[][], data: number[]): number[] {
  const factors = new SingularValueDecomposition(matrix);
  const values = factors.diagonal;
  const turned = Matrix.rowVector(data).mmul(factors.leftSingularVectors).getRow(0);
  const score = (log: number): number => {
    let [misfit, freedom] = [0, 0];
    for (let k = 0; k < SIZE; k++) {
      const lost = 1 / (1 + (values[k] / Math.exp(log)) ** 2);
      misfit += (lost * turned[k]) ** 2;
      freedom += lost;
    }
    return misfit / freedom ** 2;
  };
  const logs = Array.from({ length: 121 }, (_, k) => Math.log(values[0] * 10 ** (-k / 10)));
  const scores = logs.map(score);
  const best = scores.indexOf(Math.min(...scores));
  const lambda = Math.exp(minimizeScalar(score, { bounds: [logs[best + 1], logs[best - 1]] }).x);
  const y = values.map((value, k) => (value * turned[k]) / (value ** 2 + lambda ** 2));
  return sample(lambda, factors.rightSingularVectors.mmul(Matrix.columnVector(y)).getColumn(0));
}

export default {
  title: "From a dense matrix and noisy data to λ and the solution. LAPACK may use every core",
  async run(bench: Bench): Promise<void> {
    const folder = mkdtempSync(join(tmpdir(), "frac-bench-"));
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
    const file = join(folder, "problem");
    for (const [name, kernel] of Object.entries(KERNELS)) {
      const [matrix, data] = problemOf(kernel);
      writeFileSync(file, Float64Array.from([...matrix, data].flat()));
      const run = (): number[] => {
        const { lambda, x } = tikhonov(matrix, data, { lambda: "gcv" });
        return sample(lambda, x);
      };
      const shared = {
        label: `Tikhonov with GCV, ${SIZE} × ${SIZE}, ${name}`,
        ours: { name: "frac", run },
        agreement: 1e-4,
      };
      await bench.compare({
        ...shared,
        missing: missingScipy(),
        peer: { name: "SciPy's SVD", run: () => python("tikhonov_gcv.py", file, SIZE) },
        ...{ target: 1, rounds: 7, warmUps: 1 },
      });
      await bench.compare({
        ...shared,
        peer: { name: "ml-matrix's SVD", run: () => byMlMatrix(matrix, data) },
        ...{ target: 30, rounds: 1 },
      });
    }
  },
} satisfies Benchmark;
