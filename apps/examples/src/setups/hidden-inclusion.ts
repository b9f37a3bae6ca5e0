import { fundamentalSolutions, type InnerBoundary, solveCauchy } from "@frac/inverse";

const { cos, sin } = Math;
export type Shape = (angle: number) => number;

export const CITATION =
  'A. Nachaoui and F. Aboud, "Solving Geometric Inverse Problems with a Polynomial Based Meshless Method" (2023)';

/** The temperature of the unit circle, in all the book's examples. */
export function rim(angle: number): number {
  return Math.exp(cos(angle) + sin(angle));
}

export function evenAngles(count: number): number[] {
  return Array.from({ length: count }, (_, j) => (2 * Math.PI * j) / count);
}

/** On the rays that have a root. */
export function radialErrors({ rays }: InnerBoundary, shape: Shape): number[] {
  return rays.map(({ angle, radius }) => Math.abs(radius - shape(angle))).filter(Number.isFinite);
}

/** The direct problem by fundamental solutions, which none of the inversions use. */
export function measuredFlux(shape: Shape, reaction: number): number[] {
  const curve = (count: number, radius: Shape): [number, number][] =>
    evenAngles(count).map((t) => [radius(t) * cos(t), radius(t) * sin(t)]);
  const sources = [...curve(60, () => 2), ...curve(70, (t) => 0.8 * shape(t))];
  const known = curve(120, shape).map(([x, y]) => [x, y, 0] as const);
  const basis = fundamentalSolutions({ sources, reaction });
  const { trace } = solveCauchy({ basis, boundary: 1, value: rim, known, lambda: 0 });
  return evenAngles(64).map((angle) => trace(angle).flux);
}
