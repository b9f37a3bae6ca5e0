import { decompose } from "@frac/regularization";
import { boundsOf, type Unknown } from "../model.ts";
import type { Basis } from "./bases.ts";
import { readSparse, type Sparse } from "./support.ts";

export type PenaltyName = "smooth" | "small" | "sparse" | "edges";

/** A function to be recovered. The model receives its coefficients, in their place in the list of unknowns. */
export interface UnknownFunction {
  readonly name: string;
  readonly basis: Basis;
  /** The start, and what the penalty measures departures from. Default 0. */
  readonly guess?: number | ((point: number[]) => number);
  /** Default: `"smooth"` or `"small"`, whichever explains the data with less. */
  readonly penalty?: PenaltyName;
  readonly min?: number;
  readonly max?: number;
}

/** Where an unknown's numbers are in the model's vector. */
export interface Block<Kind = Unknown | UnknownFunction> {
  readonly unknown: Kind;
  readonly from: number;
  readonly to: number;
}

export interface FunctionBlock extends Block<UnknownFunction> {
  /** The basis at each point of its support. */
  readonly rows: readonly Sparse[];
}

/** Numbers and functions, laid end to end as one vector. */
export class Layout {
  readonly scalars: Block<Unknown>[] = [];
  readonly functions: FunctionBlock[] = [];
  readonly size: number = 0;

  constructor(unknowns: readonly (Unknown | UnknownFunction)[]) {
    for (const unknown of unknowns) {
      const from = this.size;
      this.size += "basis" in unknown ? unknown.basis.size : 1;
      if ("basis" in unknown)
        this.functions.push({ unknown, from, to: this.size, rows: rowsOf(unknown.basis) });
      else this.scalars.push({ unknown, from, to: this.size });
    }
  }

  guess(): Float64Array {
    const x = new Float64Array(this.size);
    for (const { unknown, from } of this.scalars) x[from] = unknown.guess;
    for (const block of this.functions) {
      const { basis, guess = 0 } = block.unknown;
      const { points, mass } = basis.support;
      const values = mass.map((_, i) =>
        typeof guess === "number" ? guess : guess(points.map((axis) => axis[i])),
      );
      x.set(
        basis.coefficients && typeof guess === "number"
          ? Array(basis.size).fill(guess)
          : projectorOf(block)(values),
        block.from,
      );
    }
    return x;
  }

  /** Throws if the guess is outside them. */
  bounds(guess: Float64Array): [number, number][] {
    const blocks = [...this.scalars, ...this.functions].sort((a, b) => a.from - b.from);
    return blocks.flatMap(({ unknown, from, to }) => {
      const { name, min = -Infinity, max = Infinity } = unknown;
      if (
        "basis" in unknown &&
        !unknown.basis.coefficients &&
        (min > -Infinity || max < Infinity)
      ) {
        throw new RangeError(
          `${name} can have bounds only on a grid, or in a spline or Bernstein basis.`,
        );
      }
      return boundsOf(
        Array.from(guess.subarray(from, to), (value) => ({ name, guess: value, min, max })),
      );
    });
  }
}

function rowsOf({ coefficients, support, at }: Basis): Sparse[] {
  return Array.from(support.mass, (_, i) =>
    coefficients === "values"
      ? { indices: [i], weights: [1] }
      : at(support.points.map((axis) => axis[i])),
  );
}

export function valuesOf({ rows, from, to }: FunctionBlock, x: Float64Array): Float64Array {
  const own = x.subarray(from, to);
  return Float64Array.from(rows, (row) => readSparse(row, own));
}

/** A combination of the support's points, as a dense row on the coefficients. */
export function denseRow(
  { rows, unknown }: FunctionBlock,
  { indices, weights }: Sparse,
  scale = 1,
): Float64Array {
  const dense = new Float64Array(unknown.basis.size);
  for (let k = 0; k < indices.length; k++) {
    const row = rows[indices[k]];
    for (let j = 0; j < row.indices.length; j++)
      dense[row.indices[j]] += scale * weights[k] * row.weights[j];
  }
  return dense;
}

/** Finds the member of the basis that is nearest to some values at the support's points. */
export function projectorOf(block: FunctionBlock): (values: Float64Array) => Float64Array {
  if (block.unknown.basis.coefficients === "values") return (values) => values;
  const factors = decompose(
    block.rows.map((_, i) => denseRow(block, { indices: [i], weights: [1] })),
  );
  return (values) => factors.tikhonov(values, { lambda: 1e-7 }).x;
}
