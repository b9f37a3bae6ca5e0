import { finite, positive, requireWhole } from "./guards.ts";

/** A constant, or a function of the polar angle. As a radius, it is a star-shaped curve. */
export type Polar = number | ((angle: number) => number);

export function polarAt(name: string, polar: Polar, angle: number): number {
  return finite(`${name} at angle ${angle}`, typeof polar === "function" ? polar(angle) : polar);
}

/** The angles as listed, or so many evenly round the circle from 0. */
export function anglesOf(name: string, angles: number | ArrayLike<number>): Float64Array {
  const listed = typeof angles !== "number";
  requireWhole(`The number of ${name}`, listed ? angles.length : angles, 1);
  if (listed) return Float64Array.from(angles, (angle, j) => finite(`${name}[${j}]`, angle));
  return new Float64Array(angles).map((_, j) => (2 * Math.PI * j) / angles);
}

export function pointAt(radius: number, angle: number): [x: number, y: number] {
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

/** A point of the curve, and the unit normal there that points away from the origin. */
export function onCurve(
  curve: Polar,
  angle: number,
): { point: [number, number]; normal: number[] } {
  const step = 2 ** -12;
  const at = (k: number): number => polarAt("A radius", curve, angle + k * step);
  const radius = positive(`The radius at angle ${angle}`, at(0));
  const slope = (8 * (at(1) - at(-1)) - (at(2) - at(-2))) / (12 * step);
  return { point: pointAt(radius, angle), normal: pointAt(1, angle - Math.atan2(slope, radius)) };
}
