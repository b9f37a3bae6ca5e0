import { caputoLaw, evolve, radial, radialSeries } from "@frac/fd-fem-bem";
import gamma from "@stdlib/math-base-special-gamma";
import { type Example, type Figure, type Outcome, within } from "../example.ts";

// ∂^α u = u″ + (β/x) u′ + f on (0, 1), with u = 0 at both ends. An independent computation gives
// the largest error of the paper's example, as α, β and the errors for τ = h = 1/10 to 1/80.
const ERRORS = [
  [0.5, 0.1, 1.811628e-2, 7.376562e-3, 3.260462e-3, 1.523963e-3],
  [0.5, 0.3, 4.344401e-2, 2.010365e-2, 9.669686e-3, 4.742346e-3],
  [0.5, 0.4, 5.799685e-2, 2.74301e-2, 1.336704e-2, 6.598092e-3],
  [0.5, 0.5, 7.396385e-2, 3.569826e-2, 1.74929e-2, 8.668438e-3],
  [0.5, 0.7, 1.144572e-1, 5.572505e-2, 2.755257e-2, 1.370025e-2],
  [0.5, 0.9, 1.724983e-1, 8.455996e-2, 4.194637e-2, 2.089221e-2],
  [0.1, 0.5, 7.498579e-2, 3.617821e-2, 1.772599e-2, 8.782983e-3],
  [0.9, 0.5, 7.386604e-2, 3.565227e-2, 1.747057e-2, 8.657551e-3],
];
/** β, and the slope of that error in β. */
const SLOPES = [
  [0.1, 0.01471],
  [0.3, 0.01766],
  [0.5, 0.02185],
  [0.7, 0.02905],
  [0.9, 0.04592],
];
const ROD = { x: [0, 1], left: { value: 0 }, right: { value: 0 } } as const;
const { PI, sin, cos, abs, max, log2 } = Math;

/** The paper's example is u = t sin πx. Its error is the largest over all nodes and steps. */
function largestError(alpha: number, beta: number, cells: number): number {
  const space = radial({ ...ROD, cells, dimension: 1 + beta, stencil: "backward" });
  const mode = (x: number): number => sin(PI * x);
  const bend = (x: number): number => (x ? PI * (PI * mode(x) - (beta / x) * cos(PI * x)) : 0);
  const source = [
    { profile: mode, signal: (t: number) => t ** (1 - alpha) / gamma(2 - alpha) },
    { profile: bend, signal: (t: number) => t },
  ];
  let error = 0;
  const onProgress = ({ time, state }: { time: number; state: Float64Array }): void => {
    error = max(error, ...space.coordinates[0].map((x, j) => abs(state[j] - time * mode(x))));
  };
  const law = caputoLaw(alpha, { scheme: "l1" });
  evolve(space, { law, source, end: 1, steps: cells, onProgress });
  return error;
}

/** u(½, 1) from u = 1 with α = β = ½: by the paper's scheme, or else by the defaults. */
function decay(cells: number, isPapers = true): number {
  const stencil = isPapers ? "backward" : "volumes";
  const space = radial({ ...ROD, cells, dimension: 1.5, stencil });
  const law = caputoLaw(0.5, { scheme: isPapers ? "l1" : "bdf2" });
  const sensors = [{ point: [0.5], times: [1] }];
  return evolve(space, { law, initial: 1, end: 1, steps: cells, sensors }).readings[0][0];
}

function run(): Outcome {
  const problem = { dimension: 1.5, order: 0.5, origin: "absorbing", modes: 2000 } as const;
  const series = radialSeries({ ...problem, initial: 1 });
  const fed = radialSeries({ ...problem, source: 1 });
  const exact = series.at(0.5, 1);
  const order = (error: (cells: number) => number): number => log2(error(80) / error(160));
  const slope = (beta: number): number =>
    (largestError(0.5, beta + 0.001, 80) - largestError(0.5, beta - 0.001, 80)) / 0.002;
  const rows: [string, number, readonly [number, number]][] = [
    ...ERRORS.flatMap(([alpha, beta, ...errors]): typeof rows =>
      errors.map((error, k) => [
        `α = ${alpha}, β = ${beta}, ${10 << k} cells: error`,
        largestError(alpha, beta, 10 << k),
        within(error, 1e-6),
      ]),
    ),
    ...SLOPES.map(([beta, checked]): (typeof rows)[number] => [
      `α = ½, β = ${beta}: ∂error/∂β`,
      slope(beta),
      within(checked, 0.01),
    ]),
    [
      "α = β = ½: ∂error/∂d_w",
      (largestError(0.499, 0.5, 80) - largestError(0.501, 0.5, 80)) / 0.016,
      within(2.24e-5, 0.01),
    ],
    ["α = β = ½: order", order((cells) => largestError(0.5, 0.5, cells)), [1, 0.1]],
    ["Series: λ₁", series.eigenvalues[0], within(7.733336533466, 1e-10)],
    ["  ‖X₁‖²", series.squaredNorms[0], within(0.115666679594, 1e-10)],
    ["  u(½, 1) from rest, with f = 1", fed.at(0.5, 1), [0.1411730414, 1e-10]],
    ["  u(0.1, 0.1) from u = 1", series.at(0.1, 0.1), [0.1694292627, 1e-10]],
    ["  u(½, 1) from u = 1", exact, [0.085252111, 1e-10]],
    ["The same by the paper's scheme, 20 cells", decay(20), [0.087436327071, 1e-10]],
    ["  40 cells", decay(40), [0.086337087028, 1e-10]],
    ["  80 cells", decay(80), [0.085792377409, 1e-10]],
    ["  order", order((cells) => decay(cells) - exact), [1, 0.1]],
    ["  order, by the defaults", order((cells) => decay(cells, false) - exact), [2, 0.1]],
  ];
  return { figures: rows.map(([label, ours, expected]): Figure => ({ label, ours, expected })) };
}

export default {
  title: "Radial sub-diffusion in a fractal dimension, by Bessel modes and by differences",
  citation:
    'Zhang and Yi, "Sturm-Liouville problem and numerical method of fractional diffusion equation on fractals" (2016)',
  corrections: [
    "The backward difference makes the scheme first order in h, and not second.",
    "The Duhamel integral (2.33) lacks a factor s^(α−1), which is put back.",
    "The error's slope in β measures the scheme, and not how the solution depends on β.",
    "The expected values are recomputed, and not those of the paper's tables.",
  ],
  run,
} satisfies Example;
