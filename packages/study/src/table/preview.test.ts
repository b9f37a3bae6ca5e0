import { expect, test } from "vitest";
import { xlsx } from "../../test/workbook.ts";
import { previewTables } from "./preview.ts";
import { readTable } from "./table.ts";

test.each([
  ["commas", "t,u\n1,0.5\n2,0.25", ["t", "u"]],
  ["decimal commas", "t;u\n1,5;0,5\n2,5;0,25", ["t", "u"]],
  ["no header", "1 0.5\n2 0.25", ["#1", "#2"]],
  ["no header, and decimal commas", "1,5;0,5\n2,5;0,25", ["#1", "#2"]],
  ["a preamble and units", "Logger 7\nt,u\ns,mg/l\n1,0.5\n2,0.25", ["t", "u"]],
  ["a header in a comment", "# t u\n1 0.5\n2 0.25", ["t", "u"]],
  ["dates", "when\tu\n2021-03-04 15:30\t0.5\n2021-03-04 15:40\t0.25", ["when", "u"]],
  ["an empty last column", "t,u,note\n1,0.5,\n2,0.25,", ["t", "u"]],
  ["a name used twice", "t,u,u\n1,3,0.5\n2,4,0.25", ["t", "#2", "#3"]],
  ["numbers for names", "t,5,12\n1,3,0.5\n2,4,0.25", ["t", "5", "12"]],
  ["a column of text", "site,t,u\nwell 1,1,0.5\nwell 2,2,0.25", ["site", "t", "u"]],
])("the names of a preview read the right column: %s", async (_, text, names) => {
  const bytes = new TextEncoder().encode(text);
  const [{ columns, rows }] = await previewTables(bytes, "f");
  expect([columns.map(({ name }) => name), rows.length]).toEqual([names, 2]);
  const request = [{ name: names.at(-1), kind: "number", place: "p" }];
  const table = await readTable(bytes, { file: "f", place: "p", columns: request });
  expect([...table.columns[0].values]).toEqual([0.5, 0.25]);
});

test("a workbook has a preview for each sheet of readings, and prose has none", async () => {
  const book = xlsx({ Notes: [["none"]], Log: [["t"], [1]] });
  expect(await previewTables(book, "f")).toEqual([
    { sheet: "Log", columns: [{ name: "t", holds: "numbers" }], rows: [["1"]] },
  ]);
  await expect(previewTables(new TextEncoder().encode("only words"), "f")).rejects.toThrow(
    "no rows",
  );
});
