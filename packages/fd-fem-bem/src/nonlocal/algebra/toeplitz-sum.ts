import { addScaled } from "@frac/linalg";
import { gather, type Lattice } from "./lattice.ts";

/** diag(rows) · T · diag(columns), where T is the same Toeplitz matrix on each line along an axis. */
export interface Term {
  readonly axis: number;
  /** An odd number of them. The one k places after the middle joins node i to node i − k. */
  readonly diagonals: Float64Array;
  readonly rows: number | Float64Array;
  readonly columns?: Float64Array;
}

/** Up to this many diagonals the plain sum is quicker than a transform. */
const MOST_DIRECT = 9;

export function diagonalTerm(rows: number | Float64Array, axis = 0): Term {
  return { axis, diagonals: Float64Array.of(1), rows };
}

export function isConstant({ rows, columns }: Term): boolean {
  return typeof rows === "number" && !columns;
}

/** A matrix that is a sum of terms, with products in O(n log n). */
export class ToeplitzSum {
  /** The constant ones along each axis are merged, and none has a diagonal outside the matrix. */
  readonly terms: readonly Term[];
  private readonly spectra = new Map<Term, Float64Array>();
  private scratch: { line: Float64Array; image: Float64Array; spectrum: Float64Array }[] = [];

  constructor(
    readonly lattice: Lattice,
    terms: readonly Term[],
  ) {
    this.terms = lattice.counts.flatMap((count, axis) => {
      const own = terms
        .filter((term) => term.axis === axis && term.rows !== 0)
        .map((term) => {
          const spare = Math.max(0, (term.diagonals.length >> 1) - (count - 1));
          return { ...term, diagonals: term.diagonals.subarray(spare, -spare || undefined) };
        });
      const constant = own.filter(isConstant);
      if (constant.length === 0) return own;
      const diagonals = new Float64Array(Math.max(...constant.map((t) => t.diagonals.length)));
      for (const term of constant) {
        const offset = (diagonals.length - term.diagonals.length) / 2;
        addScaled(diagonals.subarray(offset), term.rows as number, term.diagonals);
      }
      return [{ axis, diagonals, rows: 1 }, ...own.filter((term) => !isConstant(term))];
    });
  }

  transposed(): ToeplitzSum {
    const terms = this.terms.map(({ axis, diagonals, rows, columns }): Term => {
      const mirrored = { axis, diagonals: diagonals.toReversed() };
      if (typeof rows !== "number") return { ...mirrored, rows: columns ?? 1, columns: rows };
      return { ...mirrored, rows: columns?.map((value) => rows * value) ?? rows };
    });
    return new ToeplitzSum(this.lattice, terms);
  }

  /** out += scale · A x. */
  addProduct(scale: number, x: Float64Array, out: Float64Array): void {
    const { lattice } = this;
    for (const [axis, count] of lattice.counts.entries()) {
      const [circulants, stride] = [lattice.alongLines[axis], lattice.stride(axis)];
      const terms = this.terms.filter((term) => term.axis === axis);
      if (terms.length === 0) continue;
      this.scratch[axis] ??= {
        line: new Float64Array(count),
        image: new Float64Array(count),
        spectrum: circulants.newSpectrum(),
      };
      const { line, image, spectrum } = this.scratch[axis];
      for (const start of lattice.starts(axis)) {
        let isTransformed = false;
        for (const term of terms) {
          const { diagonals, rows, columns } = term;
          gather(x, start, stride, line);
          if (columns) for (let i = 0; i < count; i++) line[i] *= columns[start + i * stride];
          if (diagonals.length <= MOST_DIRECT) multiplyBanded(diagonals, line, image);
          else {
            if (columns || !isTransformed) circulants.spectrumOf(line, spectrum);
            isTransformed = !columns;
            circulants.multiply(image, [this.spectrumOf(term), spectrum]);
          }
          if (typeof rows === "number") {
            for (let i = 0; i < count; i++) out[start + i * stride] += scale * rows * image[i];
          } else {
            for (let i = 0, at = start; i < count; i++, at += stride) {
              out[at] += scale * rows[at] * image[i];
            }
          }
        }
      }
    }
  }

  /** Every entry, by rows. */
  dense(): Float64Array {
    const { size, counts } = this.lattice;
    const values = new Float64Array(size * size);
    for (const { axis, diagonals, rows, columns } of this.terms) {
      const [stride, middle] = [this.lattice.stride(axis), diagonals.length >> 1];
      for (let row = 0; row < size; row++) {
        const place = Math.floor(row / stride) % counts[axis];
        const scale = typeof rows === "number" ? rows : rows[row];
        const last = Math.min(middle, place);
        for (let k = Math.max(-middle, place + 1 - counts[axis]); k <= last; k++) {
          const column = row - k * stride;
          values[row * size + column] += scale * diagonals[middle + k] * (columns?.[column] ?? 1);
        }
      }
    }
    return values;
  }

  private spectrumOf(term: Term): Float64Array {
    const spectrum =
      this.spectra.get(term) ?? this.lattice.alongLines[term.axis].embed(term.diagonals);
    this.spectra.set(term, spectrum);
    return spectrum;
  }
}

function multiplyBanded(diagonals: Float64Array, x: Float64Array, out: Float64Array): void {
  const middle = diagonals.length >> 1;
  out.fill(0);
  for (let k = -middle; k <= middle; k++) {
    const weight = diagonals[middle + k];
    const end = Math.min(x.length, x.length + k);
    for (let i = Math.max(0, k); i < end; i++) out[i] += weight * x[i - k];
  }
}
