import { benchFile, command } from "../machine.ts";
import { type Comparison, type Contender, jsonFrom } from "../measure.ts";

const data = benchFile("../examples/problems");

function bootstrapOn(name: string, ...flags: string[]): Contender {
  const args = [
    command,
    "fit",
    benchFile("problems/bootstrap.toml"),
    "--json",
    "--data-dir",
    data,
    ...flags,
  ];
  type Output = { parameters: Record<string, { value: number; interval: number[] }> };
  return {
    name,
    run: () =>
      Object.values(jsonFrom<Output>(process.execPath, args).parameters).flatMap(
        ({ value, interval }) => [value, ...interval],
      ),
  };
}

export const twoThreads: Comparison = {
  description: "A fit with a bootstrap of 200 samples, whole process",
  ours: bootstrapOn("two threads", "--backend", "threads", "--threads", "2"),
  peer: bootstrapOn("one", "--backend", "serial"),
  agreement: 0,
  target: 1.7,
  rounds: 3,
};
