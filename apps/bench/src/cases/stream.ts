import { benchFile, command, dataDirectory, missingData, missingScipy } from "../machine.ts";
import { type Comparison, jsonFrom } from "../measure.ts";

const NAMES = ["order", "velocity", "dispersion"];

export const streamFit: Comparison = {
  description: "The stream fit at 600 cells and 2228 steps, whole process",
  missing: () => missingData() ?? missingScipy(),
  ours: {
    name: "frac fit",
    run(): number[] {
      const problem = benchFile("problems/stream-fine.toml");
      const args = [command, "fit", problem, "--data-dir", dataDirectory, "--json"];
      type Output = { rms: number; parameters: Record<string, { value: number }> };
      const { rms, parameters } = jsonFrom<Output>(process.execPath, args);
      return [rms, ...NAMES.map((name) => parameters[name].value)];
    },
  },
  peer: {
    name: "SciPy",
    run(): number[] {
      const args = [benchFile("peers/stream_fit.py"), dataDirectory, "600", "4"];
      const output = jsonFrom<Record<string, number>>("python3", args);
      return ["rms", ...NAMES].map((name) => output[name]);
    },
  },
  // A tenth of the standard error of the least certain estimate, the dispersion.
  agreement: 0.01,
  target: 5,
  rounds: 3,
};
