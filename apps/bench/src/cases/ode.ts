import { mittagLeffler, type OdeOptions, solveOde } from "@frac/fractional-ops";
import { type Bench, type Benchmark, median, medianSeconds } from "../bench.ts";
import { jsonFrom } from "../programs.ts";

const BUILT = new URL("../../../../packages/fractional-ops/dist/index.js", import.meta.url);
const EXACT = mittagLeffler(-1, { alpha: 0.5 });

function rhs(_: number, y: Float64Array, out: Float64Array): void {
  out[0] = -y[0];
}

/** Milliseconds for the first call in a new process, the import aside. */
function firstCall(): number {
  const script = `
    const { solveOde } = await import(${JSON.stringify(BUILT.href)});
    const start = performance.now();
    solveOde({ order: 0.5, rhs: (t, y, out) => { out[0] = -y[0]; }, initial: [1], end: 1, steps: 16384 });
    console.log(performance.now() - start);`;
  return jsonFrom<number>(process.execPath, ["--input-type=module", "--eval", script]);
}

export default {
  title: "solveOde on D^½ y = −y over [0, 1]",
  async run(bench: Bench): Promise<void> {
    const meshes: Pick<OdeOptions, "steps" | "tolerance">[] = [
      { steps: 16_384 },
      { steps: 163_840 },
      { tolerance: 1e-8 },
    ];
    for (const mesh of meshes) {
      const run = (): number[] => {
        const { times, states } = solveOde({ order: 0.5, rhs, initial: [1], end: 1, ...mesh });
        return [states.get(times.length - 1, 0)];
      };
      const name = mesh.steps ? `${mesh.steps} steps` : "Adaptive steps";
      bench.figure({
        label: `${name}, the error`,
        value: Math.abs(run()[0] - EXACT),
        atMost: 1e-8,
      });
      bench.figure({
        label: name,
        value: 1000 * (await medianSeconds({ name, run }, 15)),
        unit: "ms",
      });
    }
    const value = median(Array.from({ length: 7 }, firstCall));
    bench.figure({ label: "16384 steps as a process's first call", value, unit: "ms" });
  },
} satisfies Benchmark;
