import { expect, test } from "vitest";
import { load } from "../../test/problems.ts";
import { lineOf, withParameters } from "./key-position.ts";

const toml = `version = 1 # x = 3, and D = 4
title = """
x = 5
"""
[domain]
kind = "interval"
x = [0, 1]
[equation]
diffusivity = "D"
[boundary]
all.flux = 0
[parameters]
D = { min = 0, guess = 1_0 } # guess = 7
"k" = -2e-3
[[observe]]
file = "a"
x = 0.25
value = "u"
[[observe]]
file = "a"
x = 0.75
value = "w"`;
const json = JSON.stringify(
  {
    version: 1,
    domain: { kind: "interval", x: [0, 1] },
    boundary: { all: { flux: 0 } },
    parameters: { D: { guess: 10 } },
  },
  null,
  1,
);

test.each([
  ["broken TOML", toml, '"interval"', '"interval', 6],
  ["an expression", toml, '= "D"', '= "E"', 9],
  ["a key that a comment and a string also hold", toml, "[0, 1]", "[0]", 7],
  ["a dotted key", toml, "flux = 0", "flux = true", 11],
  ["an unknown key", toml, 'value = "w"', 'value = "w"\nsigmas = 1', 23],
  ["the second of two tables", toml, "0.75", "true", 21],
  ["a missing key, at its own table", toml, 'value = "w"', "", 19],
  ["JSON", json, '"flux": 0', '"flux": true', 12],
])("an error has its line: %s", async (_, text, from, to, line) => {
  const broken = text.replace(from, to);
  expect(lineOf(await load(broken).catch((error) => error), "p", broken)).toBe(line);
});

test("new values change their numbers, and nothing else", () => {
  const values = new Map(Object.entries({ D: 0.5, k: 3e20 }));
  expect(withParameters(toml, values)).toBe(toml.replace("1_0", "0.5").replace("-2e-3", "3e+20"));
  expect(withParameters(json, values)).toBe(json.replace("10", "0.5"));
});
