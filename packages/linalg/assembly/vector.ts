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

/** target = a · x + b · y + constant. The padding is left as it is. */
export function combine(
  target: usize,
  a: f64,
  x: usize,
  b: f64,
  y: usize,
  constant: f64,
  length: usize,
): void {
  const paired = (length & ~1) << 3;
  for (let at: usize = 0; at < paired; at += 16) {
    const first = f64x2.mul(f64x2.splat(a), v128.load(x + at));
    const second = f64x2.mul(f64x2.splat(b), v128.load(y + at));
    v128.store(target + at, f64x2.add(f64x2.add(first, second), f64x2.splat(constant)));
  }
  if (length & 1) {
    store<f64>(target + paired, a * load<f64>(x + paired) + b * load<f64>(y + paired) + constant);
  }
}

/** target_i += scale · (back_i (u_(i−1) − u_i) + forth_i (u_(i+1) − u_i)), but for both ends. */
export function addDifferences(
  target: usize,
  scale: f64,
  back: usize,
  forth: usize,
  u: usize,
  length: usize,
): void {
  let at: usize = 8;
  for (; at + 16 < length << 3; at += 16) {
    const here = v128.load(u + at);
    const behind = f64x2.mul(v128.load(back + at), f64x2.sub(v128.load(u + at - 8), here));
    const ahead = f64x2.mul(v128.load(forth + at), f64x2.sub(v128.load(u + at, 8), here));
    const term = f64x2.mul(f64x2.splat(scale), f64x2.add(behind, ahead));
    v128.store(target + at, f64x2.add(v128.load(target + at), term));
  }
  if (at + 8 < length << 3) {
    const behind = load<f64>(back + at) * (load<f64>(u + at - 8) - load<f64>(u + at));
    const ahead = load<f64>(forth + at) * (load<f64>(u + at, 8) - load<f64>(u + at));
    store<f64>(target + at, load<f64>(target + at) + scale * (behind + ahead));
  }
}

export function copy(target: usize, source: usize, length: usize): void {
  memory.copy(target, source, length << 3);
}
