import { expect, test } from "vitest";
import { base, load } from "../../test/problems.ts";
import { bytes, refusal, utf16 } from "../../test/readings.ts";

const toml = `version = 1
title = "Höhe ‰"
domain = { kind = "interval", x = [0, 1] }
boundary.all.flux = 0
`;
const json = JSON.stringify({ ...base, title: "Höhe ‰" }, null, 1);

test.each([
  ["a byte-order mark in a string", (text) => `\ufeff${text}`],
  ["a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16", (text) => utf16(`\ufeff${text}`)],
  ["big-endian UTF-16 without a mark", (text) => utf16(text).swap16()],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["windows-1252", (text) => bytes(text.replace("‰", "\x89"))],
])("a problem file survives %s", async (_, save) => {
  for (const text of [toml, json]) {
    const [saved, clean] = [(await load(save(text))).problem, (await load(text)).problem];
    // A domain holds closures, which are never equal.
    expect(saved).toEqual({ ...clean, domain: saved.domain });
  }
});

test("a Cyrillic code page is recognised", async () => {
  const title = "Перенос соли в песчаной колонке";
  const coded = title.replace(/\S/g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 0x350));
  const { problem, warnings } = await load(bytes(toml.replace("Höhe ‰", coded)));
  expect(problem.title).toBe(title);
  expect(warnings).toMatchObject([{ code: "guessed-encoding" }]);
});

test("constructor and toString are names like any other", async () => {
  const { problem } = await load(`${toml}parameters = { constructor = 2, toString = 3 }
    equation.source = "constructor * toString"`);
  expect(problem.source.tree).toBe(6);
});

test.each([
  [`${toml}parameters.__proto__.guess = 1`, "p, parameters.__proto__: this name is reserved"],
  [json.replace("{", '{"series": {"__proto__": {"guess": 1}},'), "p, series.__proto__"],
  [`${toml}__proto__.guess = 1`, 'unknown key "__proto__"'],
  [json.replace("{", '{"__proto__": {"guess": 1},'), 'unknown key "__proto__"'],
  [`${toml}time.constructor = 1`, 'p, time: unknown key "constructor"'],
  [json.replace("{", '{"title": "{",'), 'the key "title" is given twice'],
  [toml.replace("title =", "title\u00a0="), "no-break spaces"],
  [`${toml}time.origin = 2021-02-30`, "p, time.origin: this is not a day of the calendar"],
  [" \n", "the file is empty"],
  [new Uint8Array(2 ** 20 + 1), "limit of 1 MiB"],
  [bytes("PK\x03\x04\x01\x02\x01"), "this is not text"],
])("refusal %#", async (source, message) => {
  expect(await refusal(load(source))).toMatch(message);
  expect({}.guess).toBeUndefined();
});
