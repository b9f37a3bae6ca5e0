// For vectors outside a workspace, such as those that an operator reads and writes.

/** Σ a_i b_i, over the length of `a`. */
export function dot(a: Float64Array, b: Float64Array): number {
  // Two sums hide the latency of an addition.
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < a.length; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (i < a.length ? a[i] * b[i] : 0);
}

/** target += scale · source, over the length of `source`. */
export function addScaled(target: Float64Array, scale: number, source: Float64Array): void {
  for (let i = 0; i < source.length; i++) target[i] += scale * source[i];
}

/** Takes from `vector` its parts along an orthonormal basis. Returns their sizes, then the rest's. */
export function orthogonalize(vector: Float64Array, basis: readonly Float64Array[]): Float64Array {
  const parts = new Float64Array(basis.length + 1);
  let size = Math.sqrt(dot(vector, vector));
  for (let pass = 0; pass < 2; pass++) {
    for (const [k, direction] of basis.entries()) {
      const part = dot(vector, direction);
      addScaled(vector, -part, direction);
      parts[k] += part;
    }
    const before = size;
    size = Math.sqrt(dot(vector, vector));
    // Only after cancellation is what remains tainted by round-off.
    if (size > 0.1 * before) break;
  }
  parts[basis.length] = size;
  return parts;
}

/** The Euclidean distance between two lists of one length. */
export function distance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) ** 2;
  return Math.sqrt(sum);
}
