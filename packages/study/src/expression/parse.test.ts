import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../input-error.ts";
import { formulaOf } from "../problem/formula.ts";
import { functionOf } from "./tree.ts";

function evaluate(text, x = 3, fixed = {}) {
  const scope = {
    fixed: new Map(Object.entries(fixed)),
    unknowns: [],
    series: [],
    functions: new Map(),
  };
  return functionOf(formulaOf(text, "here", scope, { variables: ["x"] }).tree, "x", new Map())(x);
}

test.each([
  ["-x^2", -9],
  ["(-x)^2", 9],
  ["-2^2", -4],
  ["2^3^2", 512],
  ["2^-x", 0.125],
  ["2 * x ** 2", 18],
  ["8 / 2 / 2 - 1 - 1", 0],
  ["−x + .5e1", 2],
  ["1 < x < 2", 0],
  ["(1 < x) < 2", 1],
  ["1 < x <= 3 < 4", 1],
  ["x < 1 ? 1 : x < 4 ? 2 : 3", 2],
  ["1<x?.5:0", 0.5],
  ["!(x > 1) || x == 3 && x != 2", 1],
  ["max(1, x, 2) + min(x, 0)", 3],
  ["mod(-1, x)", 2],
  ["gamma(x + 1) + erf(0) + erfc(0)", 7],
  ["log(e) + cos(pi)", 0],
  ["sqrt(-x) < 1 ? 1 : 2", Number.NaN],
])("%s is %f at x = 3", (text, value) => expect(evaluate(text)).toBe(value));

test.each(["constructor", "__proto__", "toString", "gamma", "e", "α"])(
  "%s can be a parameter",
  (name) => {
    expect(evaluate(`${name} * x`, 3, Object.fromEntries([[name, 2]]))).toBe(6);
  },
);

test.each([
  ...["", "1,5", "x.y", "[1]", "'a'", "x = 1", "1 +", "(1", "2^", "x % 2", "1 | 2", "true", "this"],
  ...["constructor", "constructor(1)", "toString()", "x.constructor(1)", "sin(1)(2)"],
  `${"(".repeat(4000)}1${")".repeat(4000)}`,
  `${"-".repeat(9000)}1`,
  `${"1?1:".repeat(2400)}1`,
  `${"1+".repeat(4000)}1`,
  "1".repeat(10_001),
])("refusal %#", (text) => expect(() => evaluate(text)).toThrow(InputError));

test("any formula, printed with only the brackets that it needs, keeps its value", () => {
  const wrap = (part, least) => (part.rank < least ? `(${part.text})` : part.text);
  const binary = {
    "+": [1, 1, 2, (a, b) => a + b],
    "-": [1, 1, 2, (a, b) => a - b],
    "*": [2, 2, 3, (a, b) => a * b],
    "/": [2, 2, 3, (a, b) => a / b],
    "^": [4, 5, 3, (a, b) => a ** b],
  };
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 6 },
      fc
        .constantFrom("x", 1, 2, 0.5)
        .map((a) => ({ text: `${a}`, value: a === "x" ? 3 : a, rank: 5 })),
      tie("formula").map((a) => ({ text: `-${wrap(a, 3)}`, value: -a.value, rank: 3 })),
      tie("formula").map((a) => ({ text: `sin(${a.text})`, value: Math.sin(a.value), rank: 5 })),
      {
        weight: 4,
        arbitrary: fc
          .tuple(tie("formula"), fc.constantFrom(...Object.keys(binary)), tie("formula"))
          .map(([a, sign, b]) => {
            const [rank, left, right, apply] = binary[sign];
            return {
              text: wrap(a, left) + sign + wrap(b, right),
              value: apply(a.value, b.value),
              rank,
            };
          }),
      },
    ),
  }));
  const keepsValue = ({ text, value }) => void expect(evaluate(text)).toBe(value);
  fc.assert(fc.property(formula, keepsValue), { seed: 3, numRuns: 2000 });
});

test("any text gives a number or a message, never a crash", () => {
  const pieces = [..."x1.e()+-*/^<=!&|?:, '[]", "sin", "max", "constructor", "__proto__", "this"];
  const texts = fc
    .array(fc.constantFrom(...pieces), { maxLength: 12 })
    .map((list) => list.join(""));
  const property = fc.property(texts, (text) => {
    let outcome: unknown;
    try {
      outcome = evaluate(text);
    } catch (error) {
      outcome = error;
    }
    expect(typeof outcome === "number" || outcome instanceof InputError).toBe(true);
  });
  fc.assert(property, { seed: 4, numRuns: 5000 });
});

test.each([
  ["mittag_leffler(log(x), 1, x - 1) * log(x)", 2],
  ["mittag_leffler(-(pi^2), 2, 1)", -1],
  ["besselj(0.5, x) * sqrt(pi * x / 2)", Math.sin(3)],
])("%s is %f at x = 3, to rounding", (text, value) =>
  expect(evaluate(text)).toBeCloseTo(value, 14),
);

test("a special function outside its domain is NaN, as a square root is", () => {
  expect(evaluate("mittag_leffler(1, -x, 1)")).toBeNaN();
  expect(evaluate("besselj(0.5, -x)")).toBeNaN();
});
