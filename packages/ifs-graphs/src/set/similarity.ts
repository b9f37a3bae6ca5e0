/** x ↦ scale · R x + shift. */
export interface SimilarityOptions {
  /** Above 0 and below 1. */
  readonly scale: number;
  /** In the plane, degrees anticlockwise. In any dimension, an orthogonal matrix by rows. */
  readonly rotate?: number | readonly ArrayLike<number>[];
  /** Whether the last coordinate changes sign before the rotation. */
  readonly reflect?: boolean;
  readonly shift?: ArrayLike<number>;
}

/** The map x → matrix · x + shift. */
export interface Similarity {
  readonly scale: number;
  /** scale · R, by rows. */
  readonly matrix: Float64Array;
  readonly shift: Float64Array;
}

export function similarityOf(
  name: string,
  options: SimilarityOptions,
  dimension: number,
): Similarity {
  const { scale, rotate = 0, reflect = false } = options;
  if (!(scale > 0 && scale < 1)) {
    throw new RangeError(`${name}.scale must be above 0 and below 1, but is ${scale}.`);
  }
  const shift = pointOf(`${name}.shift`, options.shift ?? new Float64Array(dimension), dimension);
  const rows = typeof rotate === "number" ? turn(name, rotate, dimension) : rotate;
  const turned = Array.from(shift, (_, i) =>
    pointOf(`${name}.rotate[${i}]`, rows[i] ?? [], dimension),
  );
  const isOrthogonal = turned.every((a, i) =>
    turned.every(
      (b, j) =>
        Math.abs(a.reduce((sum, entry, k) => sum + entry * b[k], 0) - Number(i === j)) < 1e-3,
    ),
  );
  if (!isOrthogonal) throw new RangeError(`${name}.rotate must be an orthogonal matrix.`);
  const sign = (k: number): number => (reflect && k === dimension - 1 ? -1 : 1);
  return {
    scale,
    shift,
    matrix: Float64Array.from(
      turned.flatMap((row) => Array.from(row, (entry, k) => scale * entry * sign(k))),
    ),
  };
}

function turn(name: string, degrees: number, dimension: number): number[][] {
  const rows = Array.from({ length: dimension }, (_, i) =>
    Array.from({ length: dimension }, (_, j) => Number(i === j)),
  );
  if (degrees === 0) return rows;
  if (dimension !== 2 || !Number.isFinite(degrees)) {
    throw new RangeError(
      `${name}.rotate may be an angle only in the plane, and is ${degrees}; give a matrix.`,
    );
  }
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
  return [
    [cos, -sin],
    [sin, cos],
  ];
}

/** A checked copy. */
export function pointOf(name: string, point: ArrayLike<number>, dimension: number): Float64Array {
  const copy = Float64Array.from(point);
  if (copy.length === dimension && copy.every(Number.isFinite)) return copy;
  throw new RangeError(`${name} must be ${dimension} finite numbers, but is [${copy}].`);
}

export function apply({ matrix, shift }: Similarity, point: Float64Array): Float64Array {
  const n = shift.length;
  const image = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    image[i] = shift[i];
    for (let j = 0; j < n; j++) image[i] += matrix[i * n + j] * point[j];
  }
  return image;
}

export function undo({ scale, matrix, shift }: Similarity, point: Float64Array): Float64Array {
  const n = shift.length;
  const source = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) source[j] += matrix[i * n + j] * (point[i] - shift[i]);
    source[j] /= scale ** 2;
  }
  return source;
}

export function fixedPoint(map: Similarity): Float64Array {
  // A map's square has the same fixed point, and gets there in half the steps.
  if (map.scale > 0.9) return fixedPoint(compose(map, map));
  let point = map.shift;
  for (let left = 1; left > 1e-17; left *= map.scale) point = apply(map, point);
  return point;
}

export function identity(axes: number): Similarity {
  const matrix = new Float64Array(axes * axes).map((_, k) => Number(k % (axes + 1) === 0));
  return { scale: 1, matrix, shift: new Float64Array(axes) };
}

/** x ↦ outer(inner(x)). */
export function compose(outer: Similarity, inner: Similarity): Similarity {
  const n = outer.shift.length;
  const matrix = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < n; k++) {
      const entry = outer.matrix[i * n + k];
      for (let j = 0; entry !== 0 && j < n; j++)
        matrix[i * n + j] += entry * inner.matrix[k * n + j];
    }
  }
  return { scale: outer.scale * inner.scale, matrix, shift: apply(outer, inner.shift) };
}

export function inverse(map: Similarity): Similarity {
  const { scale, matrix, shift } = map;
  const n = shift.length;
  return {
    scale: 1 / scale,
    matrix: matrix.map((_, k) => matrix[(k % n) * n + Math.floor(k / n)] / scale ** 2),
    shift: undo(map, new Float64Array(n)),
  };
}
