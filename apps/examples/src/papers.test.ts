import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { exampleNamed, names } from "./catalogue.ts";
import { isMet } from "./example.ts";

const root = new URL("../../../", import.meta.url);
const quoted = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, word]) => word);

/** The rows of docs/papers.md. Those of its last table have only the first three cells. */
const rows = readFileSync(new URL("docs/papers.md", root), "utf8")
  .split("\n")
  .filter((line) => line.startsWith("|") && line.includes("`"))
  .map((line) => {
    const [, , functions, examples, figure = "", theirs, ours] = line.split(/ ?\| ?/);
    const [, example, label] = figure.match(/^`(.+?)`: (.+)$/) ?? [];
    const named = { functions: quoted(functions), examples: quoted(examples) };
    return { ...named, example, label, theirs, ours };
  });

/** The cell starts with the value, rounded to the digits that it shows. */
function expectShown(cell, value) {
  const [number] = cell.replaceAll("−", "-").split(" ");
  const digits = number.replace(/e.*|\D/g, "").replace(/^0+/, "").length;
  expect(Number(value.toPrecision(digits)), `${cell} in docs/papers.md`).toBe(Number(number));
}

test.each(names)("%s meets its expected values and its row, and draws", async (name) => {
  const { figures, pictures } = await (await exampleNamed(name)).run({ brief: true });
  expect(figures.some(({ expected }) => expected)).toBe(true);
  expect(figures.filter((figure) => !isMet(figure))).toEqual([]);
  for (const { label, theirs, ours } of rows.filter(({ example }) => example === name)) {
    const found = figures.filter((figure) => figure.label.trim() === label);
    expect(found, label).toHaveLength(1);
    // Without the measured data an example runs on generated ones, and has no reference.
    if (theirs.includes("measured") && !found[0].expected) continue;
    expectShown(ours, found[0].ours);
    expectShown(theirs, theirs.endsWith("(paper)") ? found[0].paper : found[0].expected[0]);
  }
  for (const contents of Object.values(pictures?.() ?? {})) {
    expect(contents.length).toBeGreaterThan(100);
    if (typeof contents === "string") expect(contents).not.toMatch(/\bNaN\b/);
  }
});

test("a row names examples that exist, and takes its figure from one of them", () => {
  for (const { examples, example, ours } of rows) {
    expect(names).toEqual(expect.arrayContaining(examples));
    if (ours) expect(examples).toContain(example);
  }
});

test("every function in a row is exported by a package", async () => {
  const exported = [];
  for (const name of readdirSync(new URL("packages", root)))
    exported.push(
      ...Object.keys(await import(new URL(`packages/${name}/src/index.ts`, root).href)),
    );
  const named = rows.flatMap(({ functions }) => functions);
  expect(named.filter((name) => !exported.includes(name))).toEqual([]);
});

test("every example is in a row", () => {
  const listed = rows.flatMap(({ examples }) => examples);
  expect(names.filter((name) => !listed.includes(name))).toEqual([]);
});
