import { type LinearOperator, svd } from "@frac/linalg";
import { type MatrixLike, requireCount, shapeOf, toDense } from "../problem.ts";
import {
  countAbove,
  diagonalOperator,
  fromColumns,
  padded,
  roundOff,
} from "../spectrum/operators.ts";
import { type Axis, antiderivative, axisThrough, unitAxis } from "./axis.ts";
import { productPenalty } from "./product-grid.ts";

export interface PenaltyOptions {
  /** L in ‖Lx‖: 0 for the size of x (the default), 1 for its slope, 2 for its bending, or a matrix. */
  readonly penalty?: 0 | 1 | 2 | MatrixLike;
  /** Where the unknowns lie, or one such list for each axis. ‖Lx‖² is then an integral. */
  readonly grid?: ArrayLike<number> | readonly ArrayLike<number>[];
  /** The number of points along each axis, one apart. The last axis runs fastest. */
  readonly shape?: readonly number[];
}

/** Every x is `inverse` · y plus a mix of the `free` vectors, and then ‖Lx‖ = ‖y‖. */
export interface Penalty {
  readonly inverse: LinearOperator;
  readonly free: readonly Float64Array[];
}

/** A caller's own penalty is factored as a dense matrix, which takes about a minute at this size. */
const MOST_COLUMNS = 3000;

/** Needs no factors. An entry below the share `negligible` of the largest leaves its unknown free. */
function diagonalPenalty(diagonal: Float64Array, negligible: number): Penalty {
  const floor = negligible * Math.max(...diagonal.map(Math.abs));
  const isHeld = (j: number): boolean => Math.abs(diagonal[j]) > floor;
  const held = [...diagonal.keys()].filter(isHeld);
  const free = [...diagonal.keys()].filter((j) => !isHeld(j));
  return {
    inverse: {
      rows: diagonal.length,
      columns: held.length,
      apply(y: Float64Array, out: Float64Array): void {
        out.fill(0);
        for (let k = 0; k < held.length; k++) out[held[k]] = y[k] / diagonal[held[k]];
      },
      applyTransposed(x: Float64Array, out: Float64Array): void {
        for (let k = 0; k < held.length; k++) out[k] = x[held[k]] / diagonal[held[k]];
      },
    },
    free: free.map((j) => new Float64Array(diagonal.length).fill(1, j, j + 1)),
  };
}

function ownPenalty(matrix: MatrixLike, size: number): Penalty {
  const { rows, columns } = shapeOf(matrix, "penalty");
  if (columns !== size) {
    throw new RangeError(`penalty must have ${size} columns, but has ${columns}.`);
  }
  if (size > MOST_COLUMNS) {
    throw new RangeError(
      `A penalty matrix may have ${MOST_COLUMNS} columns, but has ${size}; use order 0, 1 or 2.`,
    );
  }
  // Rows of zeros make the whole null space appear among the singular vectors.
  const shape = { rows: Math.max(rows, size), columns };
  const entries = padded(toDense(matrix, "penalty").values, shape.rows * size);
  if (entries.every((entry, at) => entry === 0 || at % size === Math.floor(at / size))) {
    const diagonal = new Float64Array(size).map((_, j) => entries[j * (size + 1)]);
    return diagonalPenalty(diagonal, roundOff(shape));
  }
  const { values, right } = svd({ ...shape, values: entries });
  const rank = countAbove(values, roundOff(shape) * values[0]);
  const vectors = right.leadingColumns(size);
  const scaled = vectors.slice(0, rank).map((vector, k) => vector.map((v) => v / values[k]));
  return { inverse: fromColumns(size, scaled), free: vectors.slice(rank) };
}

export function axesOf({ grid, shape }: PenaltyOptions, size: number): Axis[] {
  if (grid && shape) throw new RangeError("Give grid or shape, not both.");
  let axes: Axis[];
  if (!grid) {
    axes = Array.from(shape ?? [size], (count, k) => {
      requireCount(`shape[${k}]`, count);
      return unitAxis(count);
    });
  } else if (typeof grid[0] === "object") {
    axes = (grid as ArrayLike<number>[]).map((points, k) => axisThrough(`grid[${k}]`, points));
  } else {
    axes = [axisThrough("grid", grid as ArrayLike<number>)];
  }
  const counts = axes.map(({ cells }) => cells.length);
  if (counts.reduce((product, count) => product * count, 1) !== size || counts.length === 0) {
    throw new RangeError(
      `${grid ? "grid" : "shape"} must have ${size} points, but has ${counts.join(" × ") || 0}.`,
    );
  }
  return axes;
}

export function penaltyOf(options: PenaltyOptions, size: number, mass?: Float64Array): Penalty {
  const { penalty = 0, grid, shape } = options;
  if (typeof penalty === "object") {
    if (grid || shape || mass) {
      throw new RangeError("A penalty matrix takes no grid, shape or mass; build them into it.");
    }
    return ownPenalty(penalty, size);
  }
  if (![0, 1, 2].includes(penalty)) {
    throw new RangeError(`penalty must be 0, 1, 2 or a matrix, but is ${JSON.stringify(penalty)}.`);
  }
  const axes = axesOf(options, size);
  if (penalty === 0) {
    const volumes = axes.reduce(
      (sizes, { cells }) => sizes.flatMap((outer) => Array.from(cells, (cell) => outer * cell)),
      [1],
    );
    const scales = Float64Array.from(mass ?? volumes, (volume) => 1 / Math.sqrt(volume));
    return { inverse: diagonalOperator(scales), free: [] };
  }
  if (axes.length > 1) {
    if (mass) throw new RangeError(`On several axes, penalty ${penalty} takes a grid but no mass.`);
    return productPenalty(axes, penalty);
  }
  const [axis] = axes;
  const line = new Float64Array(size);
  for (let i = 1; i < size; i++) line[i] = line[i - 1] + axis.gaps[i - 1];
  return {
    inverse: antiderivative(axis, penalty, mass ?? axis.cells),
    free: [line.map(() => 1), line].slice(0, Math.min(penalty, size)),
  };
}
