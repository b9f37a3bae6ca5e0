/** The number re + i · im. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

type Operand = Complex | number;

export const lift = (z: Operand): Complex => (typeof z === "number" ? { re: z, im: 0 } : z);

/** A zero part stays zero even if the size has overflowed. */
export const scale = ({ re, im }: Complex, size: number): Complex => ({
  re: re === 0 ? 0 : re * size,
  im: im === 0 ? 0 : im * size,
});

export function add(left: Operand, right: Operand): Complex {
  const [a, b] = [lift(left), lift(right)];
  return { re: a.re + b.re, im: a.im + b.im };
}

export function sub(left: Operand, right: Operand): Complex {
  const [a, b] = [lift(left), lift(right)];
  return { re: a.re - b.re, im: a.im - b.im };
}

export function mul(left: Operand, right: Operand): Complex {
  const [a, b] = [lift(left), lift(right)];
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function div(left: Operand, right: Operand): Complex {
  const [a, b] = [lift(left), lift(right)];
  // Scaled first, since the squares of the parts may be out of range.
  const size = Math.max(Math.abs(b.re), Math.abs(b.im));
  const [re, im] = [b.re / size, b.im / size];
  const norm = re * re + im * im;
  return { re: (a.re * re + a.im * im) / norm / size, im: (a.im * re - a.re * im) / norm / size };
}

export function abs(z: Operand): number {
  const { re, im } = lift(z);
  return im === 0 ? Math.abs(re) : Math.hypot(re, im);
}

const polar = (size: number, angle: number): Complex =>
  scale({ re: Math.cos(angle), im: Math.sin(angle) }, size);

export function exp(z: Operand): Complex {
  const { re, im } = lift(z);
  return polar(Math.exp(re), im);
}

export function log(z: Operand): Complex {
  const { re, im } = lift(z);
  return { re: Math.log(abs(z)), im: Math.atan2(im, re) };
}

export function pow(z: Operand, power: number): Complex {
  const { re, im } = lift(z);
  return polar(abs(z) ** power, power * Math.atan2(im, re));
}

export const sqrt = (z: Operand): Complex => pow(z, 0.5);

/** e^z − 1, accurate for small z. */
export function expm1({ re, im }: Complex): Complex {
  const grown = Math.expm1(re);
  const versine = 2 * Math.sin(im / 2) ** 2;
  return { re: grown - versine * (grown + 1), im: (grown + 1) * Math.sin(im) };
}

/** log(1 + z), accurate for small z. */
export function log1p({ re, im }: Complex): Complex {
  return { re: Math.log1p(re * (2 + re) + im * im) / 2, im: Math.atan2(im, 1 + re) };
}

/**
 * Enough arithmetic to write a Laplace transform. Any operand may be a plain number, and `log`,
 * `pow` and `sqrt` have their cut on the negative axis.
 */
export const complex = { add, sub, mul, div, pow, sqrt, exp, log, abs } as const;
