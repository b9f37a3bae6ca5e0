import { expect, test } from "vitest";
import { storedForm } from "./stored-form.ts";

test("JSON holds a function under parameters, with the list of its points", () => {
  const functions = {
    F: { grid: { t: [0, 1] }, values: [5, 6] },
    G: { grid: { x: [0, 1], y: [2, 3] }, values: [7, 8] },
  };
  const stored = storedForm({ parameters: { a: { value: 1 } }, functions });
  expect(JSON.parse(JSON.stringify(stored))).toEqual({
    parameters: {
      a: { value: 1 },
      F: { of: ["t"], grid: [0, 1], values: [5, 6] },
      G: {
        of: ["x", "y"],
        grid: [
          [0, 2],
          [1, 3],
        ],
        values: [7, 8],
      },
    },
  });
});
