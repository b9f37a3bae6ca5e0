import { brief, InputError } from "../input-error.ts";
import type { Points } from "./sample.ts";

export interface PlacedPoints extends Points {
  placeOf(key: "x" | "t", row: number): string;
}

/** Throws unless every point lies in the domain, and no later than the end. */
export function requireInside(
  points: PlacedPoints,
  [from, to]: readonly number[],
  end: number,
): void {
  const outside = points.x.findIndex((x) => !(x >= from && x <= to));
  if (outside >= 0) {
    const fault = `x = ${brief(points.x[outside])} is outside the domain [${brief(from)}, ${brief(to)}]`;
    throw new InputError(points.placeOf("x", outside), fault, "move the point, or widen domain.x");
  }
  const late = points.t.findIndex((t) => !(t >= 0 && t <= end));
  if (late >= 0) {
    const time = points.t[late];
    const fault = `t = ${brief(time)} is ${time > end ? `after the end at ${brief(end)}` : "before the start at 0"}`;
    const cure = time > end ? "raise or remove time.end, or leave that time out" : "use 0 or more";
    throw new InputError(points.placeOf("t", late), fault, cure);
  }
}

export function joinPoints(sets: readonly Points[]): Points {
  const join = (key: "x" | "t"): Float64Array => {
    const all = new Float64Array(sets.reduce((sum, set) => sum + set[key].length, 0));
    let offset = 0;
    for (const set of sets) {
      all.set(set[key], offset);
      offset += set[key].length;
    }
    return all;
  };
  return { x: join("x"), t: join("t") };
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
