import type { Space } from "../space.ts";
import type { FractalField } from "./field.ts";
import type { FractalMesh } from "./mesh.ts";
import type { Coefficients } from "./vertex-operators.ts";

/** A way to make one level of a fractal discrete, as `fractal` takes it. */
export interface FractalScheme {
  /** About how many times the default scheme's memory it needs. Default 1. */
  readonly memory?: number;
  /** @internal */
  discretize(mesh: FractalMesh, given: Coefficients): Space<FractalField>;
}
