import {
  type CauchyOptions,
  findInnerBoundary,
  planeMonomials,
  ringBessels,
  solveCauchy,
} from "@frac/inverse";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { median } from "../median.ts";
import {
  CITATION,
  measuredFlux,
  radialErrors,
  rim,
  type Shape,
} from "../setups/hidden-inclusion.ts";

const { cos, sin, max } = Math;

/** Each hole, k², and the flux at angles 0, π/2 and π with its tolerance. */
const HOLES: Record<string, readonly [Shape, number, number[], number]> = {
  disc: [() => 0.5, 2, [4.8641266, 4.8641266, 0.4842091], 1e-6],
  pear: [(t) => 0.6 + 0.125 * cos(3 * t), 1, [8.196277, 5.867175, 0.525455], 1e-5],
  bean: [
    (t) => (0.5 + 0.4 * cos(t) + 0.1 * sin(2 * t)) / (1 + 0.7 * cos(t)),
    2,
    [5.2796, 5.0749, 0.3613],
    1e-3,
  ],
};

function study(name: string): Figure[] {
  const [shape, reaction, checked, tolerance] = HOLES[name];
  const flux = measuredFlux(shape, reaction);
  const figures: Figure[] = [];
  const add = (label: string, ours: number, expected: Figure["expected"]): number =>
    figures.push({ label: `${name}: ${label}`, ours, expected });
  const errors = (basis: CauchyOptions["basis"], inner = 0): number[] => {
    const data = { boundary: 1, value: rim, flux, reaction };
    const solution = solveCauchy({ ...data, basis, inner, interior: [5, 64], lambda: 0 });
    const scan = { value: 0, rays: 32, nearest: 0.1, steps: 45 };
    return radialErrors(findInnerBoundary(solution, scan), shape);
  };
  const byPolynomials = (m: number, inner = 0): number[] =>
    errors(planeMonomials({ degree: m - 1 }), inner);
  const byBessel = (degree: number): number[] =>
    errors(ringBessels({ degree, reaction, radii: [0.5, 1] }));

  for (const [k, value] of checked.entries())
    add(`flux at ${90 * k}°`, flux[16 * k], [value, tolerance]);
  if (name !== "bean") {
    for (const m of [8, 12, 16])
      add(`roots, m = ${m}, whole disc`, byPolynomials(m).length, [0, 0]);
    for (const [k, worst] of (name === "disc" ? [0.047, 0.018] : [0.28, 0.12]).entries())
      add(
        `error, m = ${12 + 4 * k}, outer ring`,
        max(...byPolynomials(12 + 4 * k, 0.75)),
        within(worst, 0.1),
      );
  }
  if (name === "disc") {
    for (const degree of [4, 8, 12, 16])
      add(`error, Bessel ${degree}`, max(...byBessel(degree)), [0, 1e-9]);
    return figures;
  }
  const found = byBessel(12);
  add("median error, Bessel 12", median(found), within(name === "pear" ? 2.7e-3 : 4.5e-4, 0.1));
  add("rays with no root", 32 - found.length, [name === "pear" ? 5 : 3, 0]);
  add("largest error", max(...found), [0.25, 0.055]);
  return figures;
}

export default {
  title: "A hidden hole at zero temperature, from independent data",
  citation: CITATION,
  corrections: [
    "It makes its data with the polynomials that invert them, and plots near-perfect shapes. The true field is singular in the hole: on independent data, polynomials over the whole disc find no root.",
    "Bessel functions recover a disc, but only part of a pear or a bean. Continuation suits nearly circular holes.",
    "Its example 5 does not fit in the unit disc, and is left out.",
  ],
  run: (): Outcome => ({ figures: Object.keys(HOLES).flatMap(study) }),
} satisfies Example;
