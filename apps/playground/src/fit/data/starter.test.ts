import { loadStudy } from "@frac/study";
import { sketchOf } from "@frac/study/internal";
import { expect, test } from "vitest";
import { readChosen } from "./choice.ts";
import { MODELS, observeTable, starterProblem, withTable } from "./starter.ts";

const bytes = new TextEncoder().encode("at,s,c\n23:30,-9,0\n23:45,1e8,2e9\n23:59,2e8,4e9");
const file = 'a "b".csv';
const dated = { file, keys: { t: "at", x: 2, value: "c" }, unit: "min" };
const timesOf = async (text) =>
  sketchOf(await loadStudy(text, { read: () => bytes })).curves.map(({ readings }) =>
    readings.map(([t]) => t),
  );

test.each(Object.keys(MODELS))(
  "the %s model runs on clock times, in the chosen unit",
  async (model) => {
    expect(await timesOf(starterProblem(model, dated, await readChosen(bytes, dated)))).toEqual([
      [0, 15, 29],
    ]);
  },
);

test("rows before the start are left out, and an added table brings its unit of time", async () => {
  const plain = { file, keys: { t: "s", x: 2, value: "c" } };
  const problem = starterProblem("soak", plain, await readChosen(bytes, plain));
  const table = observeTable(dated, await readChosen(bytes, dated));
  expect(await timesOf(withTable(problem, table, dated))).toEqual([
    [1e8, 2e8],
    [0, 15, 29],
  ]);
});
