import { expect, test } from "vitest";
import { exampleNamed, names } from "./catalogue.ts";
import { isMet } from "./example.ts";

test.each(names)("%s meets its expected values, and draws its pictures", async (name) => {
  const { figures, pictures } = await (await exampleNamed(name)).run({ brief: true });
  expect(figures.some(({ expected }) => expected)).toBe(true);
  expect(figures.filter((figure) => !isMet(figure))).toEqual([]);
  for (const contents of Object.values(pictures?.() ?? {})) {
    expect(contents.length).toBeGreaterThan(100);
    if (typeof contents === "string") expect(contents).not.toMatch(/\bNaN\b/);
  }
});
