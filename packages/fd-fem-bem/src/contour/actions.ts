import type { Vector, Workspace } from "@frac/linalg";
import { needed } from "../adjoint/controlled.ts";
import type { Operators } from "../space.ts";

export type Action = (x: Float64Array) => Float64Array;

/** A space's operators on plain arrays. Each returns a new one. */
export interface Actions
  extends Readonly<Record<"mass" | "stiffness" | "transposed" | "solve", Action>> {
  factor(shift: number | Float64Array): void;
}

export function actionsOf(workspace: Workspace, operators: Operators, size: number): Actions {
  const [input, output] = [workspace.vector(size), workspace.vector(size)];
  const through =
    (act: (x: Vector, out: Vector) => void): Action =>
    (x) => {
      input.values.set(x);
      output.values.fill(0);
      act(input, output);
      return output.values.slice();
    };
  return {
    mass: through((x, out) => operators.applyMass(x, out)),
    stiffness: through((x, out) => operators.addStiffness(1, x, out)),
    transposed: through((x, out) =>
      needed(operators.addStiffnessTransposed, "transposed stiffness").call(operators, 1, x, out),
    ),
    solve: through((right, out) => {
      out.addScaled(1, right);
      operators.solve(out);
    }),
    factor: (shift) => operators.factor(shift),
  };
}

/** x times a number, or times one for each node. */
export function scaled(x: Float64Array, by: number | Float64Array): Float64Array {
  const out = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) out[i] = x[i] * (typeof by === "number" ? by : by[i]);
  return out;
}

/** The largest size of an entry, or NaN. */
export function largest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}
