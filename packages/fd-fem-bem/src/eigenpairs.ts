import {
  dot,
  type EigenOptions,
  type Eigenpairs,
  nearestEigenpairs,
  type Vector,
  withWorkspace,
} from "@frac/linalg";
import type { Space } from "./space.ts";

/** The options of `eigenpairs`. */
export interface EigenpairOptions extends EigenOptions {
  /** Find those nearest to this value. Default: the lowest. */
  readonly near?: number;
}

/** K u = λ M u on any space whose K is symmetric, with the boundary data taken as 0. */
export function eigenpairs<Field>(space: Space<Field>, options: EigenpairOptions): Eigenpairs {
  return withWorkspace((workspace) => {
    const { size } = space;
    const operators = space.operators(workspace);
    const [input, output] = [workspace.vector(size), workspace.vector(size)];
    const through =
      (act: (x: Vector, out: Vector) => void) =>
      (x: Float64Array): Float64Array => {
        input.values.set(x);
        output.values.fill(0);
        act(input, output);
        return output.values.slice();
      };
    operators.setTime(0);
    const mass = through((x, out) => operators.applyMass(x, out));
    const stiffness = through((x, out) => operators.addStiffness(1, x, out));
    const solve = through((b, out) => {
      out.addScaled(1, b);
      operators.solve(out);
    });

    const free = mass(new Float64Array(size).map((_, i) => 2 + Math.sin(i)));
    const [a, b] = [1, 2].map((phase) =>
      free.map((entry, i) => (entry ? Math.sin(phase * (i + 1) ** 2) : 0)),
    );
    const [ofA, ofB] = [a, b].map(stiffness);
    if (Math.abs(dot(a, ofB) - dot(b, ofA)) > 1e-10 * Math.sqrt(dot(a, a) * dot(ofB, ofB))) {
      throw new RangeError("Eigenpairs need a symmetric stiffness; leave the velocity out.");
    }
    // A rough vector shows the top of the spectrum. The shift goes just below 0, which may be in it.
    const gap = Math.abs(dot(a, ofA) / dot(a, mass(a))) / size ** 2 || 1;
    const near = (shift: number, asked: EigenOptions): Eigenpairs => {
      operators.factor(-shift);
      return nearestEigenpairs({ size, mass, solve, shift }, asked);
    };
    if (options.near !== undefined) return near(options.near - 1e-3 * gap, options);
    // A negative reaction can put eigenvalues below the shift, where they make the solve indefinite.
    let shift = -gap;
    for (operators.factor(-shift); !isDefinite(mass(b), mass, solve); operators.factor(-shift))
      shift *= 4;
    return near(shift, options);
  });
}

type Action = (x: Float64Array) => Float64Array;

/** Whether solve ∘ mass has no negative eigenvalue, as far as the pivots of some Lanczos steps tell. */
function isDefinite(start: Float64Array, mass: Action, solve: Action): boolean {
  let [x, before]: Float64Array[] = [solve(start), new Float64Array(start.length)];
  for (let step = 0, pivot = Infinity, first = 0; step < 100; step++) {
    const length = Math.sqrt(dot(x, mass(x)));
    if (step > 0 && !(length > 1e-10 * first)) break;
    const unit = x.map((entry) => entry / length);
    const image = solve(mass(unit));
    const along = dot(mass(unit), image);
    first ||= Math.abs(along);
    pivot = along - length ** 2 / pivot;
    if (pivot < -1e-12 * first) return false;
    const last = before;
    [x, before] = [image.map((entry, i) => entry - along * unit[i] - length * last[i]), unit];
  }
  return true;
}
