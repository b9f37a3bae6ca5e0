import { namesIn, type Variable } from "../expression/tree.ts";
import { InputError } from "../input-error.ts";
import { type Coordinate, requireCoordinates } from "../model/points.ts";
import { placeOf } from "./explain.ts";
import type { Formula, ReadFormula } from "./formula.ts";
import type { ObserveEntry } from "./schema.ts";

export interface Observe extends Omit<ObserveEntry, "reads" | "where" | "weight"> {
  readonly place: string;
  readonly reads: Formula;
  readonly readsFlux: boolean;
  readonly where?: Formula;
  /** Of an integral over the run, whose readings count as taken at its end. */
  readonly weight?: Formula;
}

interface Setting {
  readonly axes: readonly Coordinate[];
  readonly variables: readonly Variable[];
  readonly end?: Formula;
  readonly read: ReadFormula;
}

/** Checks the k-th [[observe]]. */
export function observeOf(
  file: string,
  { reads = "u", where, weight, ...entry }: ObserveEntry,
  k: number,
  { axes, variables, end, read }: Setting,
): Observe {
  const place = placeOf(file, "observe", k);
  requireCoordinates(entry, axes, place);
  const shown = read(reads, ["observe", k, "reads"], { variables: [...variables, "u", "flux"] });
  const picks = { variables: [...variables, "value" as const], fixed: true };
  const observe = {
    ...entry,
    place,
    reads: shown,
    readsFlux: namesIn(shown.tree).has("flux") && !shown.unknowns.includes("flux"),
    where: where === undefined ? undefined : read(where, ["observe", k, "where"], picks),
  };
  if (weight === undefined) return observe;

  const refuse = (fault: string, cure: string): InputError =>
    new InputError(`${place}.weight`, fault, cure);
  if (!variables.includes("t")) throw refuse("a steady problem has no time", "remove weight");
  if (entry.t !== undefined)
    throw refuse(
      "this integrates over all times",
      "remove t, or for a reading's own weight use sigma",
    );
  if (typeof end?.tree !== "number")
    throw refuse("nothing says how long to integrate", "give time.end as a number");
  const options = { variables: ["t" as const], fixed: true };
  return { ...observe, t: end.tree, weight: read(weight, ["observe", k, "weight"], options) };
}
