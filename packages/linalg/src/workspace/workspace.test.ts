import { expect, test } from "vitest";
import { withWorkspace } from "../index.ts";

test("vector arithmetic reaches the last entry of an odd length", () => {
  withWorkspace((workspace) => {
    const [a, b, sum] = [[1, 2, 3], [4, 5, 6], 3].map((from) => workspace.vector(from));
    sum.setProduct(a, b);
    sum.addProduct(a, a);
    sum.addScaled(-2, b);
    expect([...sum.values]).toEqual([-3, 4, 15]);
  });
});

test("a vector keeps its values when the memory grows", () => {
  withWorkspace((workspace) => {
    const small = workspace.vector([1, 2]);
    workspace.vector(4e6);
    expect([...small.values]).toEqual([1, 2]);
  });
});

test("the memory is reused, zeroed, and not shared with a nested call", () => {
  const first = withWorkspace((workspace) => workspace.vector([7, 7]).values.buffer);
  withWorkspace((workspace) => {
    const outer = workspace.vector(2);
    withWorkspace((nested) => nested.vector([9, 9]));
    expect(outer.values.buffer === first).toBe(true);
    expect([...outer.values]).toEqual([0, 0]);
  });
});

test("misuse throws before a kernel can touch the wrong memory", () => {
  const escaped = withWorkspace((workspace) => workspace.vector(2));
  expect(() => escaped.values).toThrow("after its workspace ended");
  withWorkspace((workspace) => {
    const vector = workspace.vector(2);
    expect(() => vector.addScaled(1, workspace.vector(3))).toThrow("must have 2 entries");
    withWorkspace((other) => expect(() => vector.addScaled(1, other.vector(2))).toThrow("differ"));
    expect(() => workspace.vector(1e9)).toThrow("A workspace holds 2 GiB");
  });
});
