import { Lu } from "@frac/linalg";
import type { SmoothSide } from "./side.ts";
import { type HaarField, type HaarProblem, haarRectangle, haarSystem } from "./system.ts";

/** The options of `haarHelmholtz`. */
export interface HaarHelmholtzOptions extends HaarProblem {
  readonly top: SmoothSide;
}

/** What `haarHelmholtz` gives: the solution, and whether to trust it. */
export interface HaarHelmholtzResult extends HaarField {
  readonly status: "converged" | "near-resonance" | "corner-mismatch";
  readonly message: string;
}

/** Solves the Helmholtz equation with u given on all four sides, to second order. */
export function haarHelmholtz(options: HaarHelmholtzOptions): HaarHelmholtzResult {
  if (options.top === undefined) throw new TypeError("top must be given.");
  const { x, matrix, load, mismatch, field } = haarSystem(options);
  const mode = spoiledMode(options, x.length);
  const values = new Float64Array(load.length ** 2);
  for (const [i, row] of matrix.entries()) values.set(row, i * row.length);
  const solution = field(new Lu({ rows: load.length, values }).solve(load));
  if (mismatch > 1e-6) {
    const message = "Two sides disagree at a corner, so u misses their data; use `rectangle`.";
    return { ...solution, status: "corner-mismatch", message };
  }
  if (!mode) return { ...solution, status: "converged", message: "Solved." };
  const message = `This level cannot tell the wavenumber from the resonance of mode (${mode}), whose share of u is unreliable; raise the level.`;
  return { ...solution, status: "near-resonance", message };
}

/**
 * A mode's amplitude goes as 1 / (k² − eigenvalue). Finds one for which the grid's eigenvalue puts
 * that out by half or more. The scheme is collocation by quadratic splines, whose spectrum is known.
 */
function spoiledMode(problem: HaarProblem, count: number): number[] | undefined {
  const { width, height } = haarRectangle(problem);
  const { wavenumber } = problem;
  const exact = (i: number, length: number): number => ((Math.PI * i) / length) ** 2;
  const discrete = (i: number, length: number): number => {
    const cosine = Math.cos((Math.PI * i) / count);
    return ((count / length) ** 2 * 8 * (1 - cosine)) / (3 + cosine);
  };
  let [worst, mode] = [0.5, undefined as number[] | undefined];
  for (let i = 1; i <= count; i++) {
    for (let j = 1; j <= count; j++) {
      const [gap, gridGap] = [exact, discrete].map(
        (eigenvalue) => wavenumber ** 2 - eigenvalue(i, width) - eigenvalue(j, height),
      );
      if (Math.min(Math.abs(gap), Math.abs(gridGap)) <= 1e-10 * wavenumber ** 2) {
        const of = Math.abs(gap) < Math.abs(gridGap) ? "the rectangle" : "this level's grid";
        throw new RangeError(
          `wavenumber ${wavenumber} is resonant with mode (${i},${j}) of ${of}: there is no unique solution.`,
        );
      }
      const error = Math.abs(gap / gridGap - 1);
      if (error > worst) [worst, mode] = [error, [i, j]];
    }
  }
  return mode;
}
