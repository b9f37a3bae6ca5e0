// Closed-form solutions by way of their Laplace transforms, independent of the time stepping.

export const real = (x) => (Array.isArray(x) ? x : [x, 0]);
const lift =
  (f) =>
  (...values) =>
    values.map(real).reduce(f);
export const add = lift(([a, b], [c, d]) => [a + c, b + d]);
export const sub = lift(([a, b], [c, d]) => [a - c, b - d]);
export const mul = lift(([a, b], [c, d]) => [a * c - b * d, a * d + b * c]);
export const div = lift((z, [c, d]) => mul(z, [c, -d], 1 / (c * c + d * d)));
export const exp = ([a, b]) => [Math.exp(a) * Math.cos(b), Math.exp(a) * Math.sin(b)];
export const pow = ([a, b], p) => exp([p * Math.log(Math.hypot(a, b)), p * Math.atan2(b, a)]);

/** The trapezoidal rule on a parabola around the negative axis; good to about 1e-13. */
export function invert(transform, t) {
  if (t <= 0) return 0;
  const count = 24;
  const [h, scale] = [3 / count, (Math.PI * count) / (12 * t)];
  let sum = 0;
  for (let k = 0; k < count; k++) {
    const root = [1, (k + 0.5) * h];
    const s = mul(scale, root, root);
    sum += mul(exp(mul(s, t)), transform(s), root)[0];
  }
  return (2 * scale * h * sum) / Math.PI;
}

/** sinh(q a) / sinh(q b), without overflow. */
export const sinhRatio = (q, a, b) =>
  div(mul(exp(mul(q, a - b)), sub(1, exp(mul(q, -2 * a)))), sub(1, exp(mul(q, -2 * b))));

/** The slope of log error against log resolution, when each resolution doubles the last. */
export const observedOrder = (errors) => Math.log2(errors[0] / errors.at(-1)) / (errors.length - 1);
