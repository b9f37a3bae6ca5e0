import { mittagLeffler, type OdeOptions, solveOde } from "@frac/fractional-ops";
import { type Contender, jsonFrom, measure } from "../measure.ts";

const BUILT = new URL("../../../../packages/fractional-ops/dist/index.js", import.meta.url);
const EXACT = mittagLeffler(-1, { alpha: 0.5 });

function rhs(_: number, y: Float64Array, out: Float64Array): void {
  out[0] = -y[0];
}

function side(mesh: Pick<OdeOptions, "steps" | "grading" | "tolerance">): Contender {
  return {
    name: JSON.stringify(mesh),
    // Processor time, since other programs interrupt runs this short.
    run(): { answer: number[]; seconds: number } {
      const before = process.cpuUsage();
      const { times, states } = solveOde({ order: 0.5, rhs, initial: [1], end: 1, ...mesh });
      const { user, system } = process.cpuUsage(before);
      return { answer: [states.get(times.length - 1, 0)], seconds: (user + system) / 1e6 };
    },
  };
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

/** The error and time of `solveOde`, and how its time grows with the number of steps. */
export function fractionalOde(): boolean {
  console.log("D^½ y = −y on [0, 1]: the error at t = 1, and the time");
  const base = side({ steps: 16_384 });
  let met = true;
  for (const mesh of [
    { steps: 16_384 },
    { steps: 163_840 },
    { steps: 16_384, grading: 2 },
    { tolerance: 1e-8 },
  ]) {
    const ours = side(mesh);
    const error = Math.abs((ours.run() as { answer: number[] }).answer[0] - EXACT);
    const { ours: seconds, peer } = measure({ rounds: 15, ours, peer: base });
    const ratio = seconds / peer;
    console.log(
      `  ${ours.name}: error ${error.toExponential(0)} (target: under 1e-8), ` +
        `${(1000 * seconds).toFixed(1)} ms, ${ratio.toFixed(2)} times the first row`,
    );
    met &&= error < 1e-8 && (mesh.steps !== 163_840 || ratio < 15);
  }
  const firsts = Array.from({ length: 7 }, firstCall).sort((a, b) => a - b);
  console.log(`  the first row as a process's first call: ${firsts.map(Math.round).join(", ")} ms`);
  return met;
}
