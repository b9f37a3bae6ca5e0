import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { xlsx } from "../../test/workbook.ts";
import { SharedStrings } from "./shared-strings.ts";
import { workbookSheets } from "./workbook.ts";

const item = (text) => `<si><t>${text}</t></si>`;
const cell = (address, index) => `<c r="${address}" t="s"><v>${index}</v></c>`;

test("a block of rows gets only the texts that it uses", () => {
  const strings = new SharedStrings(`<sst>${item("a")}<si/>${item("b")}${item("c")}</sst>`);
  const others = '<c r="B1" t="s"/><c r="C1" t="s"></c><c r="D1"><v>2</v></c>';
  expect(strings.renumbered(cell("A1", 3) + others + cell("E1", 3) + cell("F1", 9))).toBe(
    cell("A1", 0) + others + cell("E1", 0) + cell("F1", 9),
  );
  expect(strings.takeUsed()).toBe(`<sst>${item("c")}</sst>`);
  expect(strings.renumbered(cell("A2", 2))).toBe(cell("A2", 0));
  expect(strings.takeUsed()).toBe(`<sst>${item("b")}</sst>`);
});

test("long sheets keep the texts that they share", async () => {
  const row = (n, index) => `<row r="${n}">${cell(`A${n}`, index)}</row>`;
  const parts = unzipSync(xlsx({ A: row(1, 2) + row(70_000, 1), B: row(2, 0) + row(70_001, 2) }));
  const rich = "<si><r><t>la</t></r><r><t>st</t></r></si>";
  parts["xl/sharedStrings.xml"] = strToU8(`<sst>${item("first")}${item("a &amp; b")}${rich}</sst>`);
  const sheets = await workbookSheets(zipSync(parts), "d");
  expect(
    [...sheets.values()].map((sheet) =>
      [...sheet.rows()].map(({ line, cells }) => `${line} ${cells}`),
    ),
  ).toEqual([
    ["1 last", "70000 a & b"],
    ["2 first", "70001 last"],
  ]);
});
