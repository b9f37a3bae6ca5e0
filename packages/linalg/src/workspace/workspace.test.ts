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
    workspace.vector(1e7);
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

test.each([1, 2, 3, 4, 5, 8, 9])("sums, differences and copies of %i entries", (length) => {
  withWorkspace((workspace) => {
    const list = (entry) => Array.from({ length }, (_, i) => entry(i));
    const [squares, ones, out] = [(i) => i * i, () => 1, () => 0].map((entry) =>
      workspace.vector(list(entry)),
    );
    out.setSum(2, squares, 3, ones, 4);
    out.addDifferences(5, ones, squares, squares);
    const inner = (i) => (i > 0 && i < length - 1 ? 1 - 2 * i + i * i * (2 * i + 1) : 0);
    expect([...out.values]).toEqual(list((i) => 2 * i * i + 7 + 5 * inner(i)));
    ones.copy(1, squares, 0, length - 1);
    expect([...ones.values]).toEqual(list((i) => (i - 1) ** 2));
    expect(() => ones.copy(1, squares, 0, length)).toThrow(/do not fit at 1/);
    expect(() => ones.copy(-1, squares, 0, 1)).toThrow(/do not fit at -1/);
    expect(() => out.addDifferences(1, ones, ones, out)).toThrow(/own differences/);
  });
});
