import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import Ajv from "ajv";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { base } from "../../test/problems.ts";
import { problemJsonSchema } from "./json-schema.ts";

const path = new URL("../../problem.schema.json", import.meta.url);
if (process.env.WRITE_SCHEMA) writeFileSync(path, JSON.stringify(problemJsonSchema(), null, 2));
const published = JSON.parse(readFileSync(path, "utf8"));
const accepts = new Ajv({ allowUnionTypes: true }).compile(published);

test("the published schema is current (WRITE_SCHEMA=1 writes it anew)", () => {
  expect(published).toEqual(problemJsonSchema());
});

test.each(["cli/templates", "examples/problems", "bench/problems"])(
  "it accepts apps/%s",
  (name) => {
    const folder = new URL(`../../../../apps/${name}/`, import.meta.url);
    const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".toml"));
    expect(files).not.toEqual([]);
    for (const file of files) {
      accepts(JSON.parse(JSON.stringify(parse(readFileSync(new URL(file, folder), "utf8")))));
      expect(accepts.errors, file).toBeNull();
    }
  },
);

test("it takes $schema, and rejects unknown keys and wrong types", () => {
  expect(accepts({ ...base, $schema: "problem.schema.json" })).toBe(true);
  expect(accepts({ ...base, titel: "a" })).toBe(false);
  expect(accepts({ ...base, equation: { difusivity: 1 } })).toBe(false);
  expect(accepts({ ...base, parameters: { a: { guess: 1, max: null } } })).toBe(false);
});
