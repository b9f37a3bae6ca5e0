export function product(left: usize, right: usize, count: usize): f64 {
  let low = f64x2.splat(0);
  let high = low;
  let at: usize = 0;
  for (; at < (count & ~3) << 3; at += 32) {
    low = f64x2.add(low, f64x2.mul(v128.load(left + at), v128.load(right + at)));
    high = f64x2.add(high, f64x2.mul(v128.load(left + at, 16), v128.load(right + at, 16)));
  }
  low = f64x2.add(low, high);
  let sum = f64x2.extract_lane(low, 0) + f64x2.extract_lane(low, 1);
  for (; at < count << 3; at += 8) sum += load<f64>(left + at) * load<f64>(right + at);
  return sum;
}

/** Overwrites the lower triangle, stored by rows, with L. Returns the row that failed, or −1. */
export function factorCholesky(matrix: usize, size: usize): i32 {
  for (let i: usize = 0; i < size; i++) {
    const row = matrix + ((i * size) << 3);
    for (let j: usize = 0; j <= i; j++) {
      const above = matrix + ((j * size) << 3);
      const rest = load<f64>(row + (j << 3)) - product(row, above, j);
      if (j === i && !(rest > 0 && rest < Infinity)) return <i32>i;
      store<f64>(row + (j << 3), j === i ? sqrt<f64>(rest) : rest / load<f64>(above + (j << 3)));
    }
  }
  return -1;
}
