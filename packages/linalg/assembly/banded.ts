// Rows are stored one after another, each from column i − below to column i + below + above:
// row exchanges widen the upper band by `below`.
import { addScaled } from "./vector";

function entry(band: usize, below: i32, above: i32, row: i32, column: i32): usize {
  return band + (((row * (2 * below + above) + column + below) as usize) << 3);
}

function swap(first: usize, second: usize): void {
  const kept = load<f64>(first);
  store<f64>(first, load<f64>(second));
  store<f64>(second, kept);
}

/** LU with partial pivoting, in place. Returns the size of the smallest pivot. */
export function factorBanded(band: usize, pivots: usize, size: i32, below: i32, above: i32): f64 {
  let smallest = f64.MAX_VALUE;
  let reach = 0;
  for (let k = 0; k < size; k++) {
    const last = min(k + below, size - 1);
    let chosen = k;
    let largest = 0.0;
    for (let row = k; row <= last; row++) {
      const candidate = abs(load<f64>(entry(band, below, above, row, k)));
      if (candidate > largest) {
        largest = candidate;
        chosen = row;
      }
    }
    if (largest === 0) return 0;
    smallest = min(smallest, largest);
    store<i32>(pivots + (k << 2), chosen);
    reach = max(reach, min(chosen + above, size - 1));
    for (let column = k; chosen !== k && column <= reach; column++) {
      swap(entry(band, below, above, k, column), entry(band, below, above, chosen, column));
    }

    const pivot = entry(band, below, above, k, k);
    for (let row = k + 1; row <= last; row++) {
      const first = entry(band, below, above, row, k);
      const multiplier = load<f64>(first) / load<f64>(pivot);
      store<f64>(first, multiplier);
      addScaled(first + 8, pivot + 8, -multiplier, reach - k);
    }
  }
  return smallest;
}

/** Solves in place with the factors of `factorBanded`. */
export function solveBanded(
  vector: usize,
  band: usize,
  pivots: usize,
  size: i32,
  below: i32,
  above: i32,
): void {
  for (let k = 0; k < size; k++) {
    swap(vector + (k << 3), vector + (load<i32>(pivots + (k << 2)) << 3));
    const known = load<f64>(vector + (k << 3));
    for (let row = k + 1; row <= min(k + below, size - 1); row++) {
      const at = vector + (row << 3);
      store<f64>(at, load<f64>(at) - known * load<f64>(entry(band, below, above, row, k)));
    }
  }
  for (let k = size - 1; k >= 0; k--) {
    const pivot = entry(band, below, above, k, k);
    const at = vector + (k << 3);
    let sum = load<f64>(at);
    for (let j = 1; j <= min(below + above, size - 1 - k); j++) {
      sum -= load<f64>(pivot + (j << 3)) * load<f64>(at + (j << 3));
    }
    store<f64>(at, sum / load<f64>(pivot));
  }
}
