import { expect, test } from "vitest";
import { Random } from "./index.ts";

const draws = (random, count) => Array.from({ length: count }, () => random.uniform());

test("the generator gives xoshiro128**'s published sequence", () => {
  const words = draws(new Random([1, 2, 3, 4]), 4).map((u) => Math.floor(u * 2 ** 32));
  expect(words).toEqual([11520, 0, 5927040, 70819200]);
});

test("seed 0 is a seed like any other, and a saved state goes on alike", () => {
  const random = new Random(0);
  expect(draws(random, 5)).toEqual(draws(new Random(0), 5));
  expect(draws(new Random(0), 5)).not.toEqual(draws(new Random(2 ** 32), 5));
  const resumed = new Random(JSON.parse(JSON.stringify(random.state)));
  expect(draws(resumed, 5)).toEqual(draws(random, 5));
});

test("normal numbers have the moments 0, 1 and 3", () => {
  const random = new Random(1);
  const values = Array.from({ length: 1e5 }, () => random.normal());
  const moment = (power) => values.reduce((sum, value) => sum + value ** power, 0) / 1e5;
  expect([1, 2, 4].map(moment)).toEqual([0, 1, 3].map((value) => expect.closeTo(value, 1)));
});

test("a Latin hypercube has one point in each slice", () => {
  const points = new Random(2).latinHypercube(5, 3);
  for (const axis of [0, 1, 2]) {
    expect(points.map((point) => Math.floor(5 * point[axis])).sort()).toEqual([0, 1, 2, 3, 4]);
  }
});
