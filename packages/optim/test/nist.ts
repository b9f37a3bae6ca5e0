// NIST's Statistical Reference Datasets for nonlinear regression: the models, and a reader.
import { readFileSync } from "node:fs";

type Numbers = ArrayLike<number>;
/** Only Nelson's has a second predictor. */
type Model = (b: Numbers, x: number, second: number) => number;

export interface NistProblem {
  readonly starts: number[][];
  readonly certified: number[];
  readonly deviations: number[];
  readonly observed: number[];
  predict(b: Numbers, row: number): number;
  residuals(b: Numbers): number[];
}

const { exp, sin, cos, atan, PI } = Math;
const saturation: Model = (b, x) => b[0] * (1 - exp(-b[1] * x));
const chwirut: Model = (b, x) => exp(-b[0] * x) / (b[1] + b[2] * x);
const lanczos: Model = (b, x) =>
  b[0] * exp(-b[1] * x) + b[2] * exp(-b[3] * x) + b[4] * exp(-b[5] * x);
const bell = (x: number, centre: number, width: number): number =>
  exp(-(((x - centre) / width) ** 2));
const gauss: Model = (b, x) =>
  b[0] * exp(-b[1] * x) + b[2] * bell(x, b[3], b[4]) + b[5] * bell(x, b[6], b[7]);
const cubics: Model = (b, x) =>
  (b[0] + x * (b[1] + x * (b[2] + x * b[3]))) / (1 + x * (b[4] + x * (b[5] + x * b[6])));
const wave = (x: number, period: number, a: number, b: number): number =>
  a * cos((2 * PI * x) / period) + b * sin((2 * PI * x) / period);

export const models: Record<string, Model> = {
  Bennett5: (b, x) => b[0] * (b[1] + x) ** (-1 / b[2]),
  BoxBOD: saturation,
  Chwirut1: chwirut,
  Chwirut2: chwirut,
  DanWood: (b, x) => b[0] * x ** b[1],
  ENSO: (b, x) =>
    b[0] + wave(x, 12, b[1], b[2]) + wave(x, b[3], b[4], b[5]) + wave(x, b[6], b[7], b[8]),
  Eckerle4: (b, x) => (b[0] / b[1]) * exp(-0.5 * ((x - b[2]) / b[1]) ** 2),
  Gauss1: gauss,
  Gauss2: gauss,
  Gauss3: gauss,
  Hahn1: cubics,
  Kirby2: (b, x) => (b[0] + x * (b[1] + x * b[2])) / (1 + x * (b[3] + x * b[4])),
  Lanczos1: lanczos,
  Lanczos2: lanczos,
  Lanczos3: lanczos,
  MGH09: (b, x) => (b[0] * (x * x + x * b[1])) / (x * x + x * b[2] + b[3]),
  MGH10: (b, x) => b[0] * exp(b[1] / (x + b[2])),
  MGH17: (b, x) => b[0] + b[1] * exp(-x * b[3]) + b[2] * exp(-x * b[4]),
  Misra1a: saturation,
  Misra1b: (b, x) => b[0] * (1 - (1 + (b[1] * x) / 2) ** -2),
  Misra1c: (b, x) => b[0] * (1 - (1 + 2 * b[1] * x) ** -0.5),
  Misra1d: (b, x) => (b[0] * b[1] * x) / (1 + b[1] * x),
  Nelson: (b, x, second) => b[0] - b[1] * x * exp(-b[2] * second),
  Rat42: (b, x) => b[0] / (1 + exp(b[1] - b[2] * x)),
  Rat43: (b, x) => b[0] / (1 + exp(b[1] - b[2] * x)) ** (1 / b[3]),
  Roszman1: (b, x) => b[0] - b[1] * x - atan(b[2] / (x - b[3])) / PI,
  Thurber: cubics,
};

export function readNist(directory: string, name: string): NistProblem {
  const lines = readFileSync(`${directory}/nist-strd/${name}.dat`, "utf8").split("\n");
  const numbers = (text: string): number[] => text.trim().split(/\s+/).map(Number);
  const table = lines
    .filter((line) => /^\s*b\d+ =/.test(line))
    .map((line) => numbers(line.split("=")[1]));
  const rows = lines
    .slice(60)
    .filter((line) => line.trim())
    .map(numbers);
  const [first, second, certified, deviations] = [0, 1, 2, 3].map((k) =>
    table.map((row) => row[k]),
  );
  const model = models[name];
  const observed = rows.map(([y]) => (name === "Nelson" ? Math.log(y) : y));
  const [x, other] = [1, 2].map((k) => Float64Array.from(rows, (row) => row[k] ?? 0));
  const predict = (b: Numbers, row: number): number => model(b, x[row], other[row]);
  const residuals = (b: Numbers): number[] => {
    const values = observed.slice();
    for (let i = 0; i < values.length; i++) values[i] = predict(b, i) - values[i];
    return values;
  };
  return { starts: [first, second], certified, deviations, observed, predict, residuals };
}

/** The number of significant digits on which the worst entry agrees. */
export const digits = (values: Numbers, exact: readonly number[]): number =>
  Math.min(...exact.map((value, k) => -Math.log10(Math.abs(values[k] / value - 1))));
