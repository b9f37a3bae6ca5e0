import { gasket } from "@frac/ifs-graphs";
import { expect, test } from "vitest";
import { eigenpairs, fractal, interval } from "./index.ts";

const string = { x: [0, 1], cells: 200, left: { value: 3 }, right: { value: 0 } };
const discrete = (k) => (400 * Math.sin((k * Math.PI) / 400)) ** 2;
const close = (values) => values.map((value) => expect.closeTo(value, 7));

test.each([0, -30, -5000])("a string with the reaction %i", (reaction) => {
  const { values, vectors } = eigenpairs(interval({ ...string, reaction }), { count: 3 });
  expect([...values]).toEqual(close([1, 2, 3].map((k) => discrete(k) + reaction)));
  expect(Math.abs(vectors[0][100])).toBeCloseTo(Math.SQRT2, 8);
});

test("free ends have the eigenvalue 0, and `near` finds inner ones", () => {
  const free = interval({ ...string, left: { flux: 0 }, right: { flux: 0 } });
  expect([...eigenpairs(free, { count: 2 }).values]).toEqual(close([0, discrete(1)]));
  expect([...eigenpairs(free, { count: 3, near: 1000 }).values]).toEqual(
    close([9, 10, 11].map(discrete)),
  );
});

test("the gasket's lowest eigenvalue at level 6, with a potential", () => {
  const space = fractal({ set: gasket(), level: 6, corners: { value: 0 }, reaction: () => 2 });
  expect(eigenpairs(space, { count: 1 }).values[0]).toBeCloseTo(18.8153956372, 9);
});

test("advection is refused", () => {
  expect(() => eigenpairs(interval({ ...string, velocity: 1 }), { count: 1 })).toThrow("symmetric");
});
