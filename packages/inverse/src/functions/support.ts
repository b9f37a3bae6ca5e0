/** A few entries of a long vector. */
export interface Sparse {
  readonly indices: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

export function readSparse({ indices, weights }: Sparse, values: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < indices.length; k++) sum += weights[k] * values[indices[k]];
  return sum;
}

export function readEach(rows: readonly Sparse[], values: ArrayLike<number>): Float64Array {
  const read = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) read[i] = readSparse(rows[i], values);
  return read;
}

/** sum += Σ amounts_i rows_i, the transpose of `readEach`. */
export function addEach(sum: Float64Array, amounts: Float64Array, rows: readonly Sparse[]): void {
  for (let i = 0; i < rows.length; i++) {
    const { indices, weights } = rows[i];
    for (let k = 0; k < indices.length; k++) sum[indices[k]] += weights[k] * amounts[i];
  }
}

/**
 * The points at which a function is reported and its roughness measured. Sums of squares of `slopes`
 * and of `bends` are integrals over a domain of size 1.
 */
export interface Support {
  /** One array for each coordinate. */
  readonly points: readonly Float64Array[];
  readonly mass: Float64Array;
  readonly slopes: readonly Sparse[];
  readonly bends: readonly Sparse[];
  /** If the points are a product of these, with the last one running fastest. */
  readonly axes?: readonly Float64Array[];
}

export function productSupport(axes: readonly Float64Array[]): Support {
  for (const axis of axes) {
    if (
      axis.length < 2 ||
      axis.some((value, i) => !Number.isFinite(value) || value <= axis[i - 1])
    ) {
      throw new RangeError("Each axis of a grid must have 2 points or more, in rising order.");
    }
  }
  const strides = axes.map((_, a) =>
    axes.slice(a + 1).reduce((count, axis) => count * axis.length, 1),
  );
  const count = strides[0] * axes[0].length;
  const placeOf = (i: number, a: number): number => Math.floor(i / strides[a]) % axes[a].length;
  const gap = (a: number, k: number): number => {
    const axis = axes[a];
    return k < 0 || k + 1 >= axis.length
      ? 0
      : (axis[k + 1] - axis[k]) / (axis[axis.length - 1] - axis[0]);
  };
  const share = (a: number, k: number): number => (gap(a, k - 1) + gap(a, k)) / 2;
  const mass = new Float64Array(count).map((_, i) =>
    axes.reduce((product, __, a) => product * share(a, placeOf(i, a)), 1),
  );
  const [slopes, bends]: Sparse[][] = [[], []];
  for (let i = 0; i < count; i++) {
    for (const [a, stride] of strides.entries()) {
      const k = placeOf(i, a);
      const [before, after] = [gap(a, k - 1), gap(a, k)];
      if (after === 0) continue;
      const slope = Math.sqrt(mass[i] / share(a, k) / after);
      slopes.push({ indices: [i, i + stride], weights: [-slope, slope] });
      const bend = Math.sqrt(mass[i]) / share(a, k);
      if (before > 0)
        bends.push({
          indices: [i - stride, i, i + stride],
          weights: [bend / before, -bend / before - bend / after, bend / after],
        });
    }
  }
  const points = axes.map((axis, a) => mass.map((_, i) => axis[placeOf(i, a)]));
  return { points, mass, slopes, bends, axes };
}

export interface GraphOptions {
  /** One array for each coordinate. */
  readonly coordinates: readonly Float64Array[];
  /** The two ends of each edge, one edge after another. */
  readonly edges: ArrayLike<number>;
  readonly mass?: ArrayLike<number>;
}

export function graphSupport({ coordinates, edges, mass }: GraphOptions): Support {
  const shares = mass ? Float64Array.from(mass) : coordinates[0].map(() => 1);
  const total = shares.reduce((sum, share) => sum + share, 0);
  const slopes = Array.from({ length: edges.length / 2 }, (_, e) => ({
    indices: [edges[2 * e], edges[2 * e + 1]],
    weights: [-1, 1],
  }));
  return { points: coordinates, mass: shares.map((share) => share / total), slopes, bends: [] };
}

export function evenAxis([from, to]: readonly [number, number], count: number): Float64Array {
  return new Float64Array(count).map((_, k) =>
    k < count - 1 ? from + ((to - from) * k) / (count - 1) : to,
  );
}
