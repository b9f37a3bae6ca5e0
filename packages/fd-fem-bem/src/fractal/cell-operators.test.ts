import { dot, withWorkspace } from "@frac/linalg";
import { expect, test } from "vitest";
import { CellOperators } from "./cell-operators.ts";

// Cubic Hermite elements on 8 cells: a value and a slope at each end.
const pattern = { children: 2, boundary: 4, interior: 2, places: [0, 1, 4, 5, 4, 5, 2, 3] };
const energy = [36, 3, -36, 3, 3, 4, -3, -1, -36, -3, 36, -3, 3, -1, -3, 4];
const gram = [156, 22, 54, -13, 22, 4, 13, -3, 54, 13, 156, -22, -13, -3, -22, 4];
const rough = (length, phase) =>
  Float64Array.from({ length }, (_, i) => 2 + Math.sin(phase * i * i));
const system = {
  pattern,
  level: 3,
  constant: [1, 0, 1, 0, 1, 0],
  mass: [{ table: gram, weights: 1 / 420 }],
  stiffnessAt: (time) => [{ table: energy, weights: rough(8, time).map((w) => w / 30) }],
  changes: true,
  corners: [
    { fixed: true, signal: 0, conductance: 0 },
    { fixed: false, signal: 0, conductance: (time) => time },
  ],
};

test.each([
  ["none", 0],
  ["one number", 3],
  ["one for each node", rough(18, 5).map((value) => value ** 4)],
])("the solves invert M σ + K and its transpose, with the shift %s", (_, shift) => {
  withWorkspace((workspace) => {
    const operators = new CellOperators(workspace, system);
    const [x, y] = [rough(18, 1), rough(18, 2)];
    for (const time of [0, 1, 2]) {
      const scaled = workspace.vector(x.map((value, i) => value * (shift[i] ?? shift)));
      const [image, back] = [workspace.vector(18), workspace.vector(y)];
      operators.setTime(time);
      operators.applyMass(scaled, image);
      operators.addStiffness(1, workspace.vector(x), image);
      expect(image.values[0]).toBe(x[0]);
      operators.factor(shift);
      operators.solveTransposed(back);
      expect(dot(back.values, image.values)).toBeCloseTo(dot(y, x), 8);
      operators.solve(image);
      expect([...image.values]).toEqual([...x].map((value) => expect.closeTo(value, 9)));
    }
  });
});
