import { product } from "../boundary.ts";
import { type Curve, curveAt } from "../curve/curve.ts";
import { type Changing, isChanging } from "../space.ts";
import type { Grid, PlaneField } from "./grid.ts";

type SideTerm =
  Curve | { readonly profile: PlaneField; readonly signal?: Curve } | Changing<PlaneField>;

/**
 * A signal in time, as on an interval; a field read along the side, times any signal; or a field
 * that changes in time, which is slower. A list is summed.
 */
export type SideData = SideTerm | readonly SideTerm[];

interface Product {
  readonly profile: PlaneField;
  readonly signal: Curve;
}

export type Term = Product | Changing<PlaneField>;

export function termsOf(name: string, data: SideData): Term[] {
  return ([data].flat() as SideTerm[]).map((term): Term => {
    if (typeof term === "function" && term.length > 1) {
      const cure = "for a field along the side, write { profile: (x, y) => … }";
      throw new TypeError(`A function under ${name} is a signal in time; ${cure}.`);
    }
    if (typeof term === "number" || typeof term === "function") return { profile: 1, signal: term };
    if (typeof term === "object" && term !== null) {
      if (isChanging<PlaneField>(term as Changing<PlaneField>)) return term as Changing<PlaneField>;
      if ("profile" in term) return { profile: term.profile, signal: term.signal ?? 1 };
      if ("value" in term) return { profile: 1, signal: term };
    }
    throw new TypeError(
      `${name} must hold a signal, { profile, signal } or { at }, but has ${term}.`,
    );
  });
}

/** A term at one time, as a field and the factor on it. */
export function termAt(term: Term, time: number): [field: PlaneField, scale: number] {
  return "at" in term ? [term.at(time), 1] : [term.profile, curveAt(term.signal, time)];
}

export function multiplyTerms(grid: Grid, first: readonly Term[], second: readonly Term[]): Term[] {
  const times = (a: PlaneField, b: PlaneField, scale = 1): PlaneField =>
    typeof a === "number" && typeof b === "number"
      ? scale * a * b
      : (x, y) => scale * grid.valueAt(a, x, y) * grid.valueAt(b, x, y);
  const breaksOf = (term: Term): number[] => {
    const listed = "at" in term ? term : term.signal;
    return Array.from((typeof listed === "object" && listed.breaks) || []);
  };
  return first.flatMap((a) =>
    second.map((b): Term => {
      if (!("at" in a || "at" in b)) {
        return { profile: times(a.profile, b.profile), signal: product(a.signal, b.signal) };
      }
      const at = (time: number): PlaneField => {
        const [[left, one], [right, other]] = [termAt(a, time), termAt(b, time)];
        return times(left, right, one * other);
      };
      return { at, breaks: Float64Array.from([a, b].flatMap(breaksOf)).sort() };
    }),
  );
}
