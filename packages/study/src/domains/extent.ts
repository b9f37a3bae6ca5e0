import type { Tree } from "../expression/tree.ts";
import { brief, InputError } from "../input-error.ts";
import type { Binding } from "../model/binding.ts";
import type { Coordinate, PlacedPoints } from "../model/points.ts";
import type { Formula } from "../problem/formula.ts";
import type { Side } from "./sides.ts";

/** The two ends of a domain along one axis. */
export function extentOf(ends: readonly Formula[], binding: Binding): [number, number] {
  const [from, to] = ends.map((formula) => binding.number(formula));
  if (from < to) return [from, to];
  const fault = `[${brief(from)}, ${brief(to)}] is not an interval`;
  throw new InputError(ends[0].place, fault, "put the smaller end first");
}

export function requireWithin(
  points: PlacedPoints,
  key: Coordinate,
  [from, to]: readonly number[],
): void {
  const values = points[key] ?? [];
  const row = values.findIndex((at) => !(at >= from && at <= to));
  if (row < 0) return;
  const fault = `${key} = ${brief(values[row])} is outside the domain [${brief(from)}, ${brief(to)}]`;
  throw new InputError(points.placeOf(key, row), fault, `move the point, or widen domain.${key}`);
}

/** Throws if a side has an inflow, but a constant velocity there that does not point `inward`. */
export function requireEntering(side: Side, name: string, velocity: Tree, inward: number): void {
  if (!side.inflow || typeof velocity !== "number" || velocity * inward > 0) return;
  const fault = `no flow enters on the ${name}, where the velocity is ${brief(velocity)}`;
  throw new InputError(side.inflow.place, fault, "correct the velocity, or use value or flux");
}
