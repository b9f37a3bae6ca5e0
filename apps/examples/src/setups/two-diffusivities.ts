// The inverse examples of Chi and Li (2017): both diffusivities from u at t = 1 on a few lines.
import { evolve } from "@frac/fd-fem-bem";
import {
  type HomotopyFitOptions,
  homotopyFit,
  type RegularizationResult,
} from "@frac/regularization";
import type { Figure } from "../example.ts";
import { type Medium, square, squareRun } from "./one-sided-square.ts";
import { derivativeOf } from "./power-rule.ts";

export const CITATION =
  'Chi and Li, "Numerical inversions for diffusion coefficients in two-dimensional space fractional diffusion equation" (2017)';
export const [CELLS, STEPS] = [10, 80];
export const LINEAR: Medium = { order: 1.9, longitudinal: (x) => 1 + x, transverse: (y) => 1 + y };

/** Line l is x = l/5, with a sensor at each node inside. */
export function pointsOn(lines: readonly number[]): number[][] {
  return lines.flatMap((line) =>
    Array.from({ length: CELLS - 1 }, (_, j) => [line / 5, (j + 1) / CELLS]),
  );
}

/** What the sensors read in a trial medium. The source stays that of the true one. */
export function readerOf(truth: Medium, lines: readonly number[]): (trial: Medium) => number[] {
  const sensors = pointsOn(lines).map((point) => ({ point, times: [1] }));
  const run = { ...squareRun(STEPS, truth), sensors };
  return (trial) => evolve(square(CELLS, trial), run).readings.map(([value]) => value);
}

/** The first `terms` coefficients are those of 1, x, x², …, and the rest those of 1, y, y², … */
export function polynomialMedium(coefficients: Float64Array, terms: number, order = 1.9): Medium {
  const [longitudinal, transverse] = [coefficients.slice(0, terms), coefficients.slice(terms)].map(
    (own) => derivativeOf([...own]),
  );
  return { order, longitudinal, transverse };
}

/** The paper's method with its settings. The data come from the same grid unless they are given. */
export function fitted(
  truth: Medium,
  lines: readonly number[],
  [alongX, alongY]: readonly [number, number],
  { data, ...options }: Partial<HomotopyFitOptions> & { readonly data?: number[] } = {},
): RegularizationResult {
  const read = readerOf(truth, lines);
  return homotopyFit((x) => read(polynomialMedium(x, alongX, truth.order)), data ?? read(truth), {
    start: new Float64Array(alongX + alongY),
    differenceStep: 0.01,
    ...options,
  });
}

/** The paper's relative error of the two functions, at 0, 0.1, …, 1. */
export function errorOf(found: Medium, truth: Medium): number {
  const places = Array.from({ length: 11 }, (_, i) => i / 10);
  const size = (of: (key: "longitudinal" | "transverse", at: number) => number): number =>
    Math.hypot(...places.map((x) => of("longitudinal", x))) +
    Math.hypot(...places.map((y) => of("transverse", y)));
  return size((key, at) => found[key](at) - truth[key](at)) / size((key, at) => truth[key](at));
}

export function coefficientFigures(
  label: string,
  { x }: RegularizationResult,
  checked: readonly number[],
  tolerance: number,
): Figure[] {
  return checked.map((value, k) => ({
    label: `${label}: coefficient ${k + 1}`,
    ours: x[k],
    expected: [value, tolerance],
  }));
}

export function updatesFigure(
  label: string,
  { iterations }: RegularizationResult,
  checked: number,
): Figure {
  return { label: `${label}: updates`, ours: iterations, expected: [checked, 2] };
}
