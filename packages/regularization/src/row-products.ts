// Rows are taken four at a time, so that the vector is read or written a quarter as often.
import { addScaled, dot } from "@frac/linalg";

/** out_k = rows_k · x. */
export function dotEach(rows: readonly Float64Array[], x: Float64Array, out: Float64Array): void {
  let k = 0;
  for (; k + 3 < rows.length; k += 4) {
    const a = rows[k];
    const b = rows[k + 1];
    const c = rows[k + 2];
    const d = rows[k + 3];
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumD = 0;
    for (let j = 0; j < a.length; j++) {
      const entry = x[j];
      sumA += a[j] * entry;
      sumB += b[j] * entry;
      sumC += c[j] * entry;
      sumD += d[j] * entry;
    }
    out[k] = sumA;
    out[k + 1] = sumB;
    out[k + 2] = sumC;
    out[k + 3] = sumD;
  }
  for (; k < rows.length; k++) out[k] = dot(rows[k], x);
}

/** out = Σ weights_k rows_k. Runs of zero weights cost nothing. */
export function combine(
  rows: readonly Float64Array[],
  weights: Float64Array,
  out: Float64Array,
): void {
  out.fill(0);
  let k = 0;
  for (; k + 3 < rows.length; k += 4) {
    const ofA = weights[k];
    const ofB = weights[k + 1];
    const ofC = weights[k + 2];
    const ofD = weights[k + 3];
    if (ofA === 0 && ofB === 0 && ofC === 0 && ofD === 0) continue;
    const a = rows[k];
    const b = rows[k + 1];
    const c = rows[k + 2];
    const d = rows[k + 3];
    for (let j = 0; j < a.length; j++)
      out[j] = out[j] + ofA * a[j] + ofB * b[j] + ofC * c[j] + ofD * d[j];
  }
  for (; k < rows.length; k++) addScaled(out, weights[k], rows[k]);
}
