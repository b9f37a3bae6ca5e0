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
