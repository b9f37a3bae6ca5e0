/** Each has its minimum of 0 at z = 0, and is searched in a cube of this half width. */
export interface TestFunction {
  readonly name: string;
  readonly reach: number;
  readonly at: (z: Float64Array) => number;
}

const { cos, sin, exp, sqrt, PI } = Math;

function sum(z: Float64Array, term: (value: number, i: number) => number): number {
  let total = 0;
  for (let i = 0; i < z.length; i++) total += term(z[i], i);
  return total;
}

/** Of condition above 1e4, with axes that are not the variables'. */
function ellipsoid(z: Float64Array): number {
  const growth = 1e4 ** (1 / (z.length - 1));
  let [partial, weight, total] = [0, 1, 0];
  for (const value of z) {
    partial += value;
    total += weight * partial ** 2;
    weight *= growth;
  }
  return total;
}

function levy(z: Float64Array): number {
  const last = z.length - 1;
  const ripple = (w: number, i: number): number =>
    i < last ? 10 * sin(PI * (w + 1) + 1) ** 2 : sin(2 * PI * w) ** 2;
  return sin((PI * z[0]) / 4) ** 2 + sum(z, (v, i) => (v / 4) ** 2 * (1 + ripple(v / 4, i)));
}

export const testFunctions: readonly TestFunction[] = [
  { name: "ellipsoid", reach: 5, at: ellipsoid },
  {
    name: "Rosenbrock",
    reach: 5,
    at: (z) => sum(z, (v, i) => (i ? 100 * (v + 1 - (z[i - 1] + 1) ** 2) ** 2 + z[i - 1] ** 2 : 0)),
  },
  { name: "Rastrigin", reach: 5.12, at: (z) => sum(z, (v) => v * v + 10 - 10 * cos(2 * PI * v)) },
  {
    name: "Ackley",
    reach: 32,
    at: (z) =>
      20 +
      Math.E -
      20 * exp(-0.2 * sqrt(sum(z, (v) => v * v) / z.length)) -
      exp(sum(z, (v) => cos(2 * PI * v)) / z.length),
  },
  {
    name: "Griewank",
    reach: 600,
    at: (z) =>
      1 +
      sum(z, (v) => v * v) / 4000 -
      z.reduce((product, v, i) => product * cos(v / sqrt(i + 1)), 1),
  },
  { name: "Levy", reach: 10, at: levy },
];
