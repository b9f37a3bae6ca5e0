import { expect, test } from "vitest";
import { fitStudyAsync, loadStudy, solverOf } from "./index.ts";

const problem = `version = 1
domain = { kind = "interval", x = [0, 1] }
equation = { diffusivity = "D", initial = "sin(pi * x)" }
boundary = { all = { value = 0 } }
parameters = { D = { guess = 1, min = 0, max = 2 } }
observe = [{ file = "log.csv", t = "t", x = 0.5, value = "u" }]
`;
const read = () => new TextEncoder().encode("t,u\n0.5,0.61\n1,0.38");

test("a parcel is enough to solve, and a solve that is refused spoils no other", async () => {
  const solver = await solverOf(structuredClone((await loadStudy(problem, { read })).parcel));
  const grid = { cells: 300, steps: 200, earlyRuns: false };
  const answers = solver([0.1, -1, 0.2].map((value) => ({ grid, x: Float64Array.of(value) })));
  const decay = (D) => [0.5, 1].map((t) => expect.closeTo(Math.exp(-D * Math.PI ** 2 * t), 4));
  expect(answers.map((answer) => answer && [...answer])).toEqual([decay(0.1), null, decay(0.2)]);
});

test("a parcel of another version is refused", async () => {
  const { parcel } = await loadStudy(problem, { read });
  await expect(solverOf({ ...parcel, frac: "0.0.0-other" })).rejects.toThrow("one version");
});

test("what would be solved on the CPU is never credited to a GPU", async () => {
  const study = await loadStudy(`${problem}time.scheme = "contour"`, { read });
  const gpu = { adapter: "none", evolve: async () => [] };
  await expect(fitStudyAsync(study, { gpu, settings: { start: "global" } })).rejects.toThrow(
    "only takes time steps",
  );
});
