/** target += scale · source, for any length and alignment. */
export function addScaled(target: usize, source: usize, scale: f64, length: usize): void {
  const factor = f64x2.splat(scale);
  const paired = (length & ~1) << 3;
  for (let at: usize = 0; at < paired; at += 16) {
    const term = f64x2.mul(factor, v128.load(source + at));
    v128.store(target + at, f64x2.add(v128.load(target + at), term));
  }
  if (length & 1) {
    store<f64>(target + paired, load<f64>(target + paired) + scale * load<f64>(source + paired));
  }
}

/** target = left ⊙ right. */
export function multiply(target: usize, left: usize, right: usize, length: usize): void {
  for (let at: usize = 0; at < length << 3; at += 32) {
    v128.store(target + at, f64x2.mul(v128.load(left + at), v128.load(right + at)));
    v128.store(target + at, f64x2.mul(v128.load(left + at, 16), v128.load(right + at, 16)), 16);
  }
}

/** target += left ⊙ right. */
export function addProduct(target: usize, left: usize, right: usize, length: usize): void {
  for (let at: usize = 0; at < length << 3; at += 16) {
    const term = f64x2.mul(v128.load(left + at), v128.load(right + at));
    v128.store(target + at, f64x2.add(v128.load(target + at), term));
  }
}
