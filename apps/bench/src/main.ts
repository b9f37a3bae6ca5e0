import { cpus } from "node:os";
import { consolidationSwarm } from "./cases/consolidation.ts";
import { coverage } from "./cases/coverage.ts";
import { energies } from "./cases/energies.ts";
import { fourierTransform } from "./cases/fft.ts";
import { gasketSolves } from "./cases/gasket.ts";
import { gpuBatches } from "./cases/gpu.ts";
import { gradients } from "./cases/gradient.ts";
import { lanes } from "./cases/lanes.ts";
import { mittagLefflerCalls } from "./cases/mittag-leffler.ts";
import { nonlocalSolves } from "./cases/nonlocal.ts";
import { fractionalOde } from "./cases/ode.ts";
import { optimisers } from "./cases/optimisers.ts";
import { rectangleSubdiffusion } from "./cases/rectangle.ts";
import { parameterRules } from "./cases/rules.ts";
import { carpetScreen } from "./cases/screen.ts";
import { sparseSolves } from "./cases/sparse.ts";
import { stepScaling } from "./cases/steps.ts";
import { streamFit } from "./cases/stream.ts";
import { twoThreads } from "./cases/threads.ts";
import { compare } from "./measure.ts";

/** Each prints its figures, and says whether they meet their targets. */
const cases = new Map<string, () => boolean | Promise<boolean>>([
  ["stream", () => compare(streamFit)],
  ["threads", twoThreads],
  ["steps", stepScaling],
  ["gasket", () => gasketSolves.map(compare).every(Boolean)],
  ["energies", energies],
  ["gradient", gradients],
  ["ode", fractionalOde],
  ["sparse", () => sparseSolves.map(compare).every(Boolean)],
  ["rectangle", () => compare(rectangleSubdiffusion)],
  ["nonlocal", () => nonlocalSolves.map(compare).every(Boolean)],
  ["screen", carpetScreen],
  ["consolidation", consolidationSwarm],
  ["lanes", lanes],
  ["coverage", coverage],
  ["gpu", gpuBatches],
  ["rules", parameterRules],
  ["optimisers", optimisers],
  ["fft", fourierTransform],
  ["mittag-leffler", mittagLefflerCalls],
]);

const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...cases.keys()];
const unknown = chosen.find((name) => !cases.has(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}"; choose from ${[...cases.keys()].join(", ")}.`);
  process.exit(2);
}
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const name of chosen) {
  console.log();
  if (!(await cases.get(name)?.())) process.exitCode = 1;
}
