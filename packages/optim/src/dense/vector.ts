export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(a: ArrayLike<number>): number {
  return Math.sqrt(dot(a, a));
}

/** target += scale · source. */
export function addScaled(target: Float64Array, scale: number, source: ArrayLike<number>): void {
  for (let i = 0; i < target.length; i++) target[i] += scale * source[i];
}

const SLAB = 8192;
let slab: ArrayBuffer | undefined;
let used = SLAB;

/**
 * Zeros that may share a buffer with others, so copy them before a caller gets them. Beyond 8
 * entries, a buffer of its own costs more than a short vector's arithmetic.
 */
export function zeros(length: number): Float64Array {
  if (length <= 8 || length > SLAB / 8) return new Float64Array(length);
  if (!slab || used + length > SLAB) [slab, used] = [new ArrayBuffer(8 * SLAB), 0];
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}

/** (a − b) / divisor. A typed array's own `map` takes several times as long. */
export function quotient(a: Float64Array, b: Float64Array, divisor: number): Float64Array {
  const out = zeros(a.length);
  for (let i = 0; i < out.length; i++) out[i] = (a[i] - b[i]) / divisor;
  return out;
}

/** The norm of a ⊙ b. */
export function scaledNorm(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] * b[i]) ** 2;
  return Math.sqrt(sum);
}
