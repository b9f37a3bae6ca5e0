import type { DiffusivityDerivative } from "../../space.ts";
import type { Lattice } from "./lattice.ts";
import { type Term, ToeplitzSum } from "./toeplitz-sum.ts";

/** A coefficient that is given at the nodes. */
export interface VariedField {
  readonly axis: number;
  /**
   * The terms that a change of it adds to K, to first order. Only their `rows` depend on the change,
   * and each entry only on its own node and the two beside it along the axis.
   */
  termsOf(change: Float64Array): Term[];
}

/** By the fields one after another, of K or of its part along one axis. */
export function diffusivityDerivative(
  lattice: Lattice,
  volume: number,
  fields: readonly VariedField[],
  only?: number,
): DiffusivityDerivative {
  const { size, counts } = lattice;
  const pieces = fields.flatMap(({ axis, termsOf }, k) => {
    if (only !== undefined && axis !== only) return [];
    const stride = lattice.stride(axis);
    const places = new Int32Array(size).map((_, node) => Math.floor(node / stride) % counts[axis]);
    // Changing every third node at once still tells a row's three slopes apart.
    const thirds = [0, 1, 2].map((third) =>
      termsOf(Float64Array.from(places, (place) => Number(place % 3 === third))),
    );
    return thirds[0].map(({ diagonals }, term) => ({
      matrix: new ToeplitzSum(lattice, [{ axis, diagonals, rows: volume }]),
      bands: [-1, 0, 1].map((way) => ({
        offset: k * size + way * stride,
        slopes: Float64Array.from(places, (place, node) =>
          place + way < 0 || place + way >= counts[axis]
            ? 0
            : (thirds[(place + way) % 3][term].rows as Float64Array)[node],
        ),
      })),
    }));
  });
  const image = new Float64Array(size);
  /** Visits the entries of the matrix that takes a change to scale · (∂K/∂D · change) u. */
  const overEntries = (
    scale: number,
    u: Float64Array,
    visit: (row: number, column: number, entry: number) => void,
  ): void => {
    for (const { matrix, bands } of pieces) {
      matrix.addProduct(scale, u, image.fill(0));
      for (const { offset, slopes } of bands) {
        for (let i = 0; i < size; i++)
          if (slopes[i] !== 0) visit(i, i + offset, slopes[i] * image[i]);
      }
    }
  };
  return {
    fields: fields.length,
    addChange: (scale, change, u, out) =>
      overEntries(scale, u, (row, column, entry) => {
        out[row] += entry * change[column];
      }),
    addGradient: (scale, weights, u, gradient) =>
      overEntries(scale, u, (row, column, entry) => {
        gradient[column] += entry * weights[row];
      }),
  };
}
