import type { Vector } from "../workspace/vector.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { type HeldEnds, LineTransform } from "./line-transform.ts";
import {
  type Couplings,
  type FivePointMatrix,
  type GridShape,
  LineSolver,
  type Lines,
  linesOf,
  transposeCouplings,
} from "./lines.ts";
import { SineTransform } from "./sine-transform.ts";

/** Entries that differ by less than this share of the diagonal differ by round-off. */
const ROUND_OFF = 1e-14;

/**
 * For a five-point matrix that is the same all along one axis, but for half weights at mirrors. A
 * transform along that axis leaves one tridiagonal system across it for each mode. Hockney, "A fast
 * direct solution of Poisson's equation using Fourier analysis" (1965).
 */
export class TransformSolver {
  private readonly lines: Lines;
  /** The lines that are not held, and likewise the places on each. */
  private readonly free: readonly [number, number];
  private readonly places: readonly [number, number];
  private transform: LineTransform | SineTransform | undefined;
  private readonly sweeps: LineSolver[] = [];
  private modes: { readonly diagonal: Float64Array; readonly couplings: Couplings } | undefined;
  private transposedIsCurrent = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly shape: GridShape,
    private readonly axis: number,
    private readonly held: readonly HeldEnds[],
  ) {
    this.lines = linesOf(shape, axis);
    [this.places, this.free] = [axis, 1 - axis].map((a): [number, number] => [
      Number(held[a][0]),
      shape[a] - Number(held[a][1]),
    ]);
  }

  /** Factors the matrix if it is of this kind, and says whether it was. */
  factor(matrix: FivePointMatrix): boolean {
    if (!this.isUniform(matrix)) return false;
    const { workspace, shape, axis, lines, free, places } = this;
    this.transform ??= this.held[axis].every(Boolean)
      ? new SineTransform(workspace, lines)
      : new LineTransform(workspace, lines, this.held[axis]);
    this.sweeps[0] ??= new LineSolver(workspace, shape, 1 - axis);
    const zeros = (): Float64Array => new Float64Array(lines.count * lines.length);
    this.modes ??= { diagonal: zeros().fill(1), couplings: { before: zeros(), after: zeros() } };
    const { diagonal, couplings } = this.modes;
    const [own, other] = [matrix.couplings[axis], matrix.couplings[1 - axis]];
    const { eigenvalues } = this.transform;
    for (let line = free[0]; line < free[1]; line++) {
      const model = line * lines.across + lines.along;
      const link = -own.after[model];
      for (let k = places[0]; k < places[1]; k++) {
        const node = line * lines.across + k * lines.along;
        diagonal[node] = matrix.diagonal[model] - 2 * link + link * eigenvalues[k];
        couplings.before[node] = other.before[model];
        couplings.after[node] = other.after[model];
      }
    }
    this.sweeps[0].factor(diagonal, couplings);
    this.transposedIsCurrent = false;
    return true;
  }

  solve(vector: Vector, transposed: boolean): void {
    const { modes, sweeps, free } = this;
    if (transposed && modes && !this.transposedIsCurrent) {
      sweeps[1] ??= new LineSolver(this.workspace, this.shape, 1 - this.axis);
      sweeps[1].factor(modes.diagonal, transposeCouplings(modes.couplings, this.lines.across));
      this.transposedIsCurrent = true;
    }
    this.transform?.forward(vector, free[0], free[1]);
    sweeps[Number(transposed)].solve(vector);
    this.transform?.inverse(vector, free[0], free[1]);
  }

  /** Compares every row with that of the second place on its line, which is at neither end. */
  private isUniform({ diagonal, couplings }: FivePointMatrix): boolean {
    const { lines, free, places } = this;
    if (lines.length < 4) return false;
    const [own, other] = [couplings[this.axis], couplings[1 - this.axis]];
    for (let line = free[0]; line < free[1]; line++) {
      const model = line * lines.across + lines.along;
      const link = own.after[model];
      for (let k = places[0]; k < places[1]; k++) {
        const node = line * lines.across + k * lines.along;
        const weight = k === 0 || k === lines.length - 1 ? 0.5 : 1;
        const misfit =
          Math.abs(diagonal[node] - weight * diagonal[model]) +
          Math.abs(other.before[node] - weight * other.before[model]) +
          Math.abs(other.after[node] - weight * other.after[model]) +
          (k > places[0] ? Math.abs(own.before[node] - link) : 0) +
          (k < places[1] - 1 ? Math.abs(own.after[node] - link) : 0);
        if (!(misfit <= ROUND_OFF * Math.abs(diagonal[model]))) return false;
      }
    }
    return true;
  }
}
