import { afterEach, expect, test, vi } from "vitest";
import { folderWith } from "../../../test/command.ts";
import { exampleNamed } from "./catalogue.ts";
import { isMet } from "./example.ts";
import { measuredRows } from "./measured-rows.ts";

afterEach(() => vi.unstubAllEnvs());

test.each([
  ["kernel-regression", "Newton: duality gap"],
  ["smoothed-hinge", "Adam: J after 5000 steps"],
])("without its data, %s says so and checks %s", async (name, label) => {
  vi.stubEnv("FRAC_DATA", `${folderWith({})}/absent`);
  const { figures, notes } = await (await exampleNamed(name)).run({ brief: true });
  expect(notes[0]).toMatch(/generated data/);
  expect(figures.find((figure) => figure.label === label).expected).toBeDefined();
  expect(figures.filter((figure) => figure.paper || !isMet(figure))).toEqual([]);
});

test("a table is read past its header, and refused if rows are missing", () => {
  vi.stubEnv("FRAC_DATA", folderWith({ "a.csv": "x,y\r\n1,2\r\n3\t4.5\r\n" }));
  expect(measuredRows("a.csv", 2, 2).flat()).toEqual([1, 2, 3, 4.5]);
  expect(() => measuredRows("a.csv", 3, 2)).toThrow(/a.csv: it has 2 rows .* and not 3/);
});
