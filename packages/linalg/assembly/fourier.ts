// A complex number fills one register, real part first.
//
// Each pass is one stage of Stockham's transform, which needs no bit reversal. For radix r it reads
// x[q + stride (p + k groups)] and writes y[q + stride (r p + j)] = w^(j p stride) Σ_k x_k ω_r^(jk),
// where `roots` lists the powers of w. With one group, source and target may be the same.

function swap(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

function conjugate(z: v128): v128 {
  return v128.xor(z, f64x2(0, -0.0));
}

function timesMinusI(z: v128): v128 {
  return conjugate(swap(z));
}

/** (−Im w, Im w), the form in which `rotate` takes the imaginary part. */
function crossPart(w: usize): v128 {
  return v128.xor(v128.load64_splat(w, 8), f64x2(-0.0, 0));
}

function rotate(z: v128, real: v128, cross: v128): v128 {
  return f64x2.add(f64x2.mul(z, real), f64x2.mul(swap(z), cross));
}

function times(z: v128, w: usize): v128 {
  return rotate(z, v128.load64_splat(w), crossPart(w));
}

function scaled(z: v128, factor: f64): v128 {
  return f64x2.mul(z, f64x2.splat(factor));
}

export function passOf2(x: usize, y: usize, roots: usize, groups: usize, stride: usize): void {
  const run = stride << 4;
  const gap = groups * run;
  for (let start: usize = 0; start < gap; start += run, y += run) {
    const end = x + run;
    for (; x < end; x += 16, y += 16) {
      const a = v128.load(x);
      const b = v128.load(x + gap);
      v128.store(y, f64x2.add(a, b));
      v128.store(y + run, times(f64x2.sub(a, b), roots + start));
    }
  }
}

export function passOf3(x: usize, y: usize, roots: usize, groups: usize, stride: usize): void {
  const run = stride << 4;
  const gap = groups * run;
  for (let start: usize = 0; start < gap; start += run, y += 2 * run) {
    const end = x + run;
    for (; x < end; x += 16, y += 16) {
      const a = v128.load(x);
      const b = v128.load(x + gap);
      const c = v128.load(x + 2 * gap);
      const sum = f64x2.add(b, c);
      const even = f64x2.sub(a, scaled(sum, 0.5));
      const odd = scaled(timesMinusI(f64x2.sub(b, c)), 0.8660254037844386); // sin 120°
      v128.store(y, f64x2.add(a, sum));
      v128.store(y + run, times(f64x2.add(even, odd), roots + start));
      v128.store(y + 2 * run, times(f64x2.sub(even, odd), roots + 2 * start));
    }
  }
}

export function passOf4(x: usize, y: usize, roots: usize, groups: usize, stride: usize): void {
  const run = stride << 4;
  const gap = groups * run;
  for (let start: usize = 0; start < gap; start += run, y += 3 * run) {
    const real1 = v128.load64_splat(roots + start);
    const real2 = v128.load64_splat(roots + 2 * start);
    const real3 = v128.load64_splat(roots + 3 * start);
    const cross1 = crossPart(roots + start);
    const cross2 = crossPart(roots + 2 * start);
    const cross3 = crossPart(roots + 3 * start);
    const end = x + run;
    for (; x < end; x += 16, y += 16) {
      const a = v128.load(x);
      const b = v128.load(x + gap);
      const c = v128.load(x + 2 * gap);
      const d = v128.load(x + 3 * gap);
      const evenSum = f64x2.add(a, c);
      const evenDifference = f64x2.sub(a, c);
      const oddSum = f64x2.add(b, d);
      const oddDifference = timesMinusI(f64x2.sub(b, d));
      v128.store(y, f64x2.add(evenSum, oddSum));
      v128.store(y + run, rotate(f64x2.add(evenDifference, oddDifference), real1, cross1));
      v128.store(y + 2 * run, rotate(f64x2.sub(evenSum, oddSum), real2, cross2));
      v128.store(y + 3 * run, rotate(f64x2.sub(evenDifference, oddDifference), real3, cross3));
    }
  }
}

const COS_72: f64 = 0.30901699437494745;
const SIN_72: f64 = 0.9510565162951535;
const COS_144: f64 = -0.8090169943749475;
const SIN_144: f64 = 0.5877852522924731;

export function passOf5(x: usize, y: usize, roots: usize, groups: usize, stride: usize): void {
  const run = stride << 4;
  const gap = groups * run;
  for (let start: usize = 0; start < gap; start += run, y += 4 * run) {
    const end = x + run;
    for (; x < end; x += 16, y += 16) {
      const a = v128.load(x);
      const b = v128.load(x + gap);
      const c = v128.load(x + 2 * gap);
      const d = v128.load(x + 3 * gap);
      const e = v128.load(x + 4 * gap);
      const outerSum = f64x2.add(b, e);
      const innerSum = f64x2.add(c, d);
      const outer = timesMinusI(f64x2.sub(b, e));
      const inner = timesMinusI(f64x2.sub(c, d));
      const even1 = f64x2.add(a, f64x2.add(scaled(outerSum, COS_72), scaled(innerSum, COS_144)));
      const even2 = f64x2.add(a, f64x2.add(scaled(outerSum, COS_144), scaled(innerSum, COS_72)));
      const odd1 = f64x2.add(scaled(outer, SIN_72), scaled(inner, SIN_144));
      const odd2 = f64x2.sub(scaled(outer, SIN_144), scaled(inner, SIN_72));
      v128.store(y, f64x2.add(a, f64x2.add(outerSum, innerSum)));
      v128.store(y + run, times(f64x2.add(even1, odd1), roots + start));
      v128.store(y + 2 * run, times(f64x2.add(even2, odd2), roots + 2 * start));
      v128.store(y + 3 * run, times(f64x2.sub(even2, odd2), roots + 3 * start));
      v128.store(y + 4 * run, times(f64x2.sub(even1, odd1), roots + 4 * start));
    }
  }
}

/** target = left ⊙ right, for `count` complex numbers. */
export function multiplyComplex(target: usize, left: usize, right: usize, count: usize): void {
  for (let at: usize = 0; at < count << 4; at += 16) {
    v128.store(target + at, times(v128.load(left + at), right + at));
  }
}

/** z_k ← z_(−k mod count) / count, which turns a forward transform into the inverse. */
export function reflectComplex(z: usize, count: usize): void {
  const scale = 1 / <f64>count;
  v128.store(z, scaled(v128.load(z), scale));
  for (let low = z + 16, high = z + ((count - 1) << 4); low <= high; low += 16, high -= 16) {
    const kept = v128.load(low);
    v128.store(low, scaled(v128.load(high), scale));
    v128.store(high, scaled(kept, scale));
  }
}

/**
 * Between the spectrum of 2·half real numbers and that of the same numbers read as `half` complex
 * ones, for bins 1 to half − 1. With a = z_k and b = conj z_(half−k), bin k becomes
 * ½ (a + b) + ½ t_k (a − b). Turns t_k = −i w^k lead to the real spectrum, and their conjugates back.
 */
export function untangle(target: usize, source: usize, turns: usize, half: usize): void {
  for (let low: usize = 16, high = (half - 1) << 4; low <= high; low += 16, high -= 16) {
    const a = scaled(v128.load(source + low), 0.5);
    const b = scaled(conjugate(v128.load(source + high)), 0.5);
    const even = f64x2.add(a, b);
    const odd = times(f64x2.sub(a, b), turns + low);
    v128.store(target + low, f64x2.add(even, odd));
    v128.store(target + high, conjugate(f64x2.sub(even, odd)));
  }
}
