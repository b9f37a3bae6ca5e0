import { brief, InputError } from "../input-error.ts";

export const COORDINATES = ["x", "y", "z"] as const;
export type Coordinate = (typeof COORDINATES)[number];

/** Only the coordinates that the domain has. */
export interface Place {
  readonly x: number;
  readonly y?: number;
  readonly z?: number;
}

/** The places and times at which u is wanted, by columns. */
export interface Points {
  readonly x: Float64Array;
  readonly y?: Float64Array;
  readonly z?: Float64Array;
  readonly t: Float64Array;
  /** For each row that wants the outward derivative in place of u, the key that asks for it. */
  readonly slopes?: readonly (string | undefined)[];
}

export interface PlacedPoints extends Points {
  /** Where a row's coordinate or time came from, for messages. */
  placeOf(key: Coordinate | "t", row: number): string;
}

export function axesOf(points: Partial<Record<Coordinate, unknown>>): Coordinate[] {
  return COORDINATES.filter((key) => points[key] !== undefined);
}

export function placeAt({ x, y, z }: Points, row: number): Place {
  return { x: x[row], ...(y && { y: y[row] }), ...(z && { z: z[row] }) };
}

export function placeFrom([x, y, z]: readonly number[]): Place {
  return { x, ...(y !== undefined && { y }), ...(z !== undefined && { z }) };
}

export function pointsOf(list: readonly (Place & { readonly t: number })[]): Points {
  const columns = [...axesOf(list[0] ?? { x: 0 }), "t" as const].map((key) => [
    key,
    Float64Array.from(list, (point) => point[key] ?? Number.NaN),
  ]);
  return Object.fromEntries(columns);
}

/** Throws unless just the domain's coordinates are given. */
export function requireCoordinates(
  given: Partial<Record<Coordinate, unknown>>,
  axes: readonly Coordinate[],
  place: string,
): void {
  const wrong = COORDINATES.find((key) => axes.includes(key) !== (given[key] !== undefined));
  if (!wrong) return;
  const fault = axes.includes(wrong) ? `${wrong} is missing` : `this domain has no ${wrong}`;
  throw new InputError(place, fault, `give ${axes.length === 1 ? "only x" : axes.join(" and ")}`);
}

/** Throws unless every time lies between the start and the end. */
export function requireInTime(points: PlacedPoints, end: number): void {
  const late = points.t.findIndex((t) => !(t >= 0 && t <= end));
  if (late < 0) return;
  const time = points.t[late];
  const fault = `t = ${brief(time)} is ${time > end ? `after the end at ${brief(end)}` : "before the start at 0"}`;
  const cure = time > end ? "raise or remove time.end, or leave that time out" : "use 0 or more";
  throw new InputError(points.placeOf("t", late), fault, cure);
}

export function joinPoints(sets: readonly Points[]): Points {
  const columns = [...axesOf(sets[0] ?? { x: 0 }), "t" as const].map((key) => {
    const all = new Float64Array(sets.reduce((sum, set) => sum + set.t.length, 0));
    let offset = 0;
    for (const set of sets) {
      all.set(set[key] ?? [], offset);
      offset += set.t.length;
    }
    return [key, all];
  });
  return Object.fromEntries(columns);
}

export function lastTime(sets: readonly Pick<Points, "t">[]): number {
  return sets.reduce((last, { t }) => t.reduce((a, b) => Math.max(a, b), last), 0);
}

export function evenly(from: number, to: number, count: number): number[] {
  // Rounded, so that tenths print as tenths.
  const inner = (k: number): number =>
    Number((from + ((to - from) * k) / (count - 1)).toPrecision(15));
  return Array.from({ length: count }, (_, k) =>
    k === 0 ? from : k === count - 1 ? to : inner(k),
  );
}
