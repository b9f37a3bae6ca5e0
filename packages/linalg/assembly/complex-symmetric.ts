/**
 * out += A x, for complex vectors and the lower triangle of a symmetric A, packed by rows. Each entry
 * is read once, for its row and for its column.
 */
export function addComplexSymmetricProduct(matrix: usize, size: usize, x: usize, out: usize): void {
  const turn = f64x2(-1, 1);
  for (let end: usize = 0; end < size << 4; end += 16) {
    const real = v128.load64_splat(x + end);
    const imaginary = f64x2.mul(turn, v128.load64_splat(x + end, 8));
    let straight = f64x2.splat(0);
    let crossed = straight;
    for (let at: usize = 0; at <= end; at += 16) {
      const entry = v128.load(matrix + at);
      const swapped = v128.shuffle<f64>(entry, entry, 1, 0);
      const other = v128.load(x + at);
      straight = f64x2.add(straight, f64x2.mul(entry, other));
      crossed = f64x2.add(crossed, f64x2.mul(swapped, other));
      if (at === end) break;
      const term = f64x2.add(f64x2.mul(entry, real), f64x2.mul(swapped, imaginary));
      v128.store(out + at, f64x2.add(v128.load(out + at), term));
    }
    const sum = f64x2(
      f64x2.extract_lane(straight, 0) - f64x2.extract_lane(straight, 1),
      f64x2.extract_lane(crossed, 0) + f64x2.extract_lane(crossed, 1),
    );
    v128.store(out + end, f64x2.add(v128.load(out + end), sum));
    matrix += end + 16;
  }
}
