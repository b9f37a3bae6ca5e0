// Numbers of about 32 digits, as the unevaluated sum of two doubles.
// Dekker, "A floating-point technique for extending the available precision" (1971).

export interface Wide {
  readonly head: number;
  readonly tail: number;
}

export interface WideComplex {
  readonly re: Wide;
  readonly im: Wide;
}

export const wide = (head: number, tail = 0): Wide => ({ head, tail });

/** a + b − sum exactly, where sum is a + b rounded. */
function sumError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

function upperHalf(a: number): number {
  const spread = 134217729 * a;
  return spread - (spread - a);
}

function productError(a: number, b: number, product: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function normalized(large: number, small: number): Wide {
  const head = large + small;
  return { head, tail: sumError(large, small, head) };
}

export function plus(a: Wide, b: Wide): Wide {
  const sum = a.head + b.head;
  return normalized(sum, sumError(a.head, b.head, sum) + a.tail + b.tail);
}

export function times(a: Wide, b: Wide): Wide {
  const product = a.head * b.head;
  const error = productError(a.head, b.head, product);
  return normalized(product, error + a.head * b.tail + a.tail * b.head);
}

export function over(a: Wide, b: number): Wide {
  const head = a.head / b;
  const back = head * b;
  return normalized(head, (a.head - back - productError(head, b, back) + a.tail) / b);
}

/** Exact if the factor is a power of two, or minus one. */
const scaled = (a: Wide, factor: number): Wide => wide(a.head * factor, a.tail * factor);

function square({ re, im }: WideComplex): WideComplex {
  return { re: times(plus(re, im), plus(re, scaled(im, -1))), im: scaled(times(re, im), 2) };
}

/** e^z to about 24 digits: a short Taylor series at z / 2^n, squared n times. */
export function wideExp(z: WideComplex): WideComplex {
  const size = Math.abs(z.re.head) + Math.abs(z.im.head);
  const halvings = Math.max(0, Math.ceil(Math.log2(size)) + 14);
  const shrink = 2 ** -halvings;
  const small = { re: scaled(z.re, shrink), im: scaled(z.im, shrink) };
  const second = square(small);
  const [x, y, p, q] = [small.re.head, small.im.head, second.re.head, second.im.head];
  // From the cube on, the terms need no tail.
  const [cubeRe, cubeIm] = [p * x - q * y, p * y + q * x];
  const [restRe, restIm] = [1 / 6 + x / 24 + p / 120, y / 24 + q / 120];
  const re = plus(scaled(second.re, 0.5), wide(cubeRe * restRe - cubeIm * restIm));
  const im = plus(scaled(second.im, 0.5), wide(cubeRe * restIm + cubeIm * restRe));
  let result = { re: plus(wide(1), plus(small.re, re)), im: plus(small.im, im) };
  for (let k = 0; k < halvings; k++) result = square(result);
  return result;
}
