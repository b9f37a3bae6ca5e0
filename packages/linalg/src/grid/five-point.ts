import { requireLength } from "../direct/banded.ts";
import type { Vector } from "../workspace/vector.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { DissectionSolver } from "./dissection.ts";
import type { HeldEnds } from "./line-transform.ts";
import { type FivePointMatrix, type GridShape, linesOf } from "./lines.ts";
import { TransformSolver } from "./transform-solver.ts";

export interface FivePointOptions {
  readonly shape: GridShape;
  /** For x and for y, whether the rows of its first and last side are the identity's. Default: none. */
  readonly held?: readonly [HeldEnds, HeldEnds];
}

/** An entry in the column of a held node. */
interface Lift {
  readonly row: number;
  readonly column: number;
  readonly value: number;
}

/**
 * Direct solves with a five-point matrix on a grid, without pivoting. They go by sine and cosine
 * transforms if the matrix is the same all along an axis, and by nested dissection if not.
 */
export class FivePointSolver {
  private readonly shape: GridShape;
  private readonly held: readonly HeldEnds[];
  private readonly transforms: readonly TransformSolver[];
  private dissection: DissectionSolver | undefined;
  private chosen: TransformSolver | DissectionSolver | undefined;
  /** The matrix with held nodes cut loose, so that the rest keeps any symmetry. */
  private readonly loose: FivePointMatrix;
  private lifts: Lift[] = [];

  constructor(
    private readonly workspace: Workspace,
    { shape, held }: FivePointOptions,
  ) {
    const ends: readonly HeldEnds[] = held ?? shape.map(() => [false, false]);
    [this.shape, this.held] = [shape, ends];
    // An axis with one end held and one not takes a transform of twice the length.
    const axes = ends[0][0] === ends[0][1] ? [0, 1] : [1, 0];
    this.transforms = axes.map((axis) => new TransformSolver(workspace, shape, axis, ends));
    const zeros = (): Float64Array => new Float64Array(shape[0] * shape[1]);
    const [x, y] = shape.map(() => ({ before: zeros(), after: zeros() }));
    this.loose = { diagonal: zeros(), couplings: [x, y] };
  }

  /** How the last matrix was factored. */
  get method(): "transforms" | "dissection" | undefined {
    return this.chosen && (this.chosen === this.dissection ? "dissection" : "transforms");
  }

  /** The rows of held nodes are not read. */
  factor(matrix: FivePointMatrix): void {
    this.loosen(matrix);
    this.chosen = undefined;
    this.chosen = this.transforms.find((solver) => solver.factor(this.loose));
    if (this.chosen) return;
    this.dissection ??= new DissectionSolver(this.workspace, this.shape);
    this.dissection.factor(this.loose);
    this.chosen = this.dissection;
  }

  /** Replaces a right-hand side by the solution. */
  solve(vector: Vector): void {
    const solver = this.factored(vector);
    const b = vector.values;
    for (const { row, column, value } of this.lifts) b[row] -= value * b[column];
    solver.solve(vector, false);
  }

  solveTransposed(vector: Vector): void {
    this.factored(vector).solve(vector, true);
    const x = vector.values;
    for (const { row, column, value } of this.lifts) x[column] -= value * x[row];
  }

  private factored(vector: Vector): TransformSolver | DissectionSolver {
    requireLength("vector", vector.values, this.loose.diagonal.length);
    if (!this.chosen) throw new Error("Factor a matrix before solving with it.");
    return this.chosen;
  }

  private loosen(matrix: FivePointMatrix): void {
    const { shape, held, loose } = this;
    const copy = (name: string, values: Float64Array, out: Float64Array): void => {
      requireLength(name, values, out.length);
      out.set(values);
    };
    copy("diagonal", matrix.diagonal, loose.diagonal);
    for (const [axis, { before, after }] of matrix.couplings.entries()) {
      copy("before", before, loose.couplings[axis].before);
      copy("after", after, loose.couplings[axis].after);
    }
    const edges = [0, 1].flatMap((axis) => {
      const { count, length, along, across } = linesOf(shape, axis);
      const { before, after } = loose.couplings[axis];
      return [0, 1].map((end) => ({
        nodes: Array.from({ length: count }, (_, l) => l * across + end * (length - 1) * along),
        outward: end ? after : before,
        inward: length > 1 ? (end ? -along : along) : 0,
        isHeld: held[axis][end],
      }));
    });
    for (const { nodes, outward, isHeld } of edges) {
      for (const node of nodes) {
        outward[node] = 0;
        if (!isHeld) continue;
        loose.diagonal[node] = 1;
        for (const { before, after } of loose.couplings) before[node] = after[node] = 0;
      }
    }
    this.lifts = [];
    for (const { nodes, outward, inward } of edges.filter(({ isHeld }) => isHeld)) {
      for (const column of nodes) {
        const row = column + inward;
        if (outward[row] !== 0) this.lifts.push({ row, column, value: outward[row] });
        outward[row] = 0;
      }
    }
  }
}
