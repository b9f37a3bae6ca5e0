import type { Boundary, Curve } from "@frac/fd-fem-bem";
import { InputError } from "../input-error.ts";
import { placeOf } from "../problem/explain.ts";
import { type Formula, NOT_NEGATIVE, type ReadFormula } from "../problem/formula.ts";
import type { SideEntry } from "../problem/schema.ts";
import type { DomainSource } from "./domain.ts";

export type Side = Readonly<Partial<Record<keyof SideEntry, Formula>>>;

/** Throws if [boundary] has a key that this kind of domain lacks. */
export function requireSides(
  { file, document }: DomainSource<unknown>,
  names: readonly string[],
): void {
  const foreign = Object.keys(document.boundary).find(
    (key) => key !== "all" && !names.includes(key),
  );
  if (foreign === undefined) return;
  const fault = `a domain of kind "${document.domain.kind}" has no such side`;
  throw new InputError(placeOf(file, "boundary", foreign), fault, `use ${names.join(", ")} or all`);
}

/** The condition under `path`, or else the one under `all`. */
export function sideOf(
  { file, document }: DomainSource<unknown>,
  read: ReadFormula,
  own: SideEntry | undefined,
  ownPath: readonly [string] | readonly [string, number],
): Side {
  const entry = own ?? document.boundary.all;
  const path = ["boundary", ...(own || !entry ? ownPath : ["all"])];
  const place = placeOf(file, ...path);
  if (!entry) {
    const example = ownPath.length === 1 ? ownPath[0] : "all";
    throw new InputError(
      place,
      "this side has no condition",
      `add one, such as ${example} = { flux = 0 }`,
    );
  }
  const keys = Object.keys(entry).sort() as (keyof SideEntry)[];
  if (!["value", "flux", "inflow", "ambient,exchange"].includes(keys.join())) {
    const cure = "give value, flux or inflow alone, or exchange with ambient";
    throw new InputError(place, `{ ${keys.join(", ")} } is not a kind of condition`, cure);
  }
  const ruleOf = (kind: string): Formula["rule"] =>
    kind === "exchange" ? NOT_NEGATIVE : undefined;
  return Object.fromEntries(
    keys.map((kind) => [kind, read(entry[kind] ?? 0, [...path, kind], { rule: ruleOf(kind) })]),
  );
}

/** A side as the solvers take it. */
export function boundaryOf(side: Side, signal: (formula: Formula) => Curve): Boundary {
  return Object.fromEntries(
    Object.entries(side).map(([key, formula]) => [key, signal(formula)]),
  ) as Boundary;
}
