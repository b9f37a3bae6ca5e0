import type { Unknown } from "@frac/inverse";
import { VARIABLES } from "../expression/tree.ts";
import { InputError, quote, suggest } from "../input-error.ts";
import { placeOf } from "./explain.ts";
import type { Formula } from "./formula.ts";
import type { FunctionEntry } from "./functions.ts";
import type { ProblemFile } from "./schema.ts";

export interface Parameters {
  readonly fixed: ReadonlyMap<string, number>;
  readonly unknowns: readonly Unknown[];
  readonly functions: readonly FunctionEntry[];
}

// A parameter may be called flux, and then hides the variable.
const RESERVED: readonly string[] = [
  ...VARIABLES.filter((name) => name !== "flux"),
  "pi",
  "true",
  "false",
  "null",
  "this",
];

export function requireName(name: string, place: string): void {
  if (!/^[\p{L}_][\p{L}\d_]*$/u.test(name)) {
    const cure = "use letters, digits and _, and start with a letter";
    throw new InputError(place, `${quote(name)} cannot be used in an expression`, cure);
  }
  if (RESERVED.includes(name)) {
    throw new InputError(place, `${name} already has a meaning`, "choose another name");
  }
}

/** Sorts the parameters into fixed and fitted. Those in `set` are fixed, whatever the file says. */
export function parametersOf(
  file: string,
  entries: ProblemFile["parameters"] = {},
  set: ReadonlyMap<string, number>,
): Parameters {
  const names = Object.keys(entries);
  for (const [name, value] of set) {
    if (!names.includes(name)) {
      throw new InputError(
        "--set",
        `${file} has no parameter ${quote(name)}`,
        suggest(name, names),
      );
    }
    const entry = entries[name];
    if (typeof entry === "object" && entry.of) {
      const cure = `write its formula in the place of ${name} in ${file}`;
      throw new InputError("--set", `${name} is a function, and only a number can be set`, cure);
    }
    if (!Number.isFinite(value))
      throw new InputError("--set", `${name} is ${value}`, "give a number");
  }

  const fixed = new Map<string, number>();
  const unknowns: Unknown[] = [];
  const functions: FunctionEntry[] = [];
  for (const [name, entry] of Object.entries(entries)) {
    const place = placeOf(file, "parameters", name);
    requireName(name, place);
    const value = set.get(name) ?? entry;
    if (typeof value === "number") {
      fixed.set(name, value);
      continue;
    }
    const { guess, min = -Infinity, max = Infinity } = value;
    if (min > max) throw new InputError(place, `min (${min}) is above max (${max})`, "swap them");
    if (value.of) {
      if (min === max) throw new InputError(place, "min equals max", "move them apart");
      functions.push({ ...value, name, of: [value.of].flat() });
      continue;
    }
    const key = (["penalty", "points", "basis"] as const).find((each) => each in value);
    if (key) {
      const cure = `add of = "x" to make ${name} one, or remove ${key}`;
      throw new InputError(`${place}.${key}`, "this is for an unknown function", cure);
    }
    if (typeof guess === "string") {
      throw new InputError(
        `${place}.guess`,
        `${quote(guess)} is not allowed here`,
        "make it a number",
      );
    }
    if (min === max) {
      throw new InputError(place, "min equals max", `write ${name} = ${min} to fix the parameter`);
    }
    if (guess < min || guess > max) {
      const fault = `the guess ${guess} is outside min and max`;
      throw new InputError(place, fault, `choose one from ${min} to ${max}`);
    }
    unknowns.push({ name, guess, min, max });
  }
  return { fixed, unknowns, functions };
}

/**
 * Narrows the bounds of an unknown that is itself an order or a coefficient to what the equation
 * allows, so that a search can come to rest on that limit and not just fail beyond it.
 */
export function narrowed(unknown: Unknown, formulas: readonly Formula[]): Unknown {
  let { min = -Infinity, max = Infinity } = unknown;
  for (const { tree, rule } of formulas) {
    if (tree !== unknown.name || !rule?.bounds) continue;
    if (max === Infinity && unknown.guess <= (rule.usualMax ?? -Infinity))
      max = rule.usualMax as number;
    // A guess beyond the limit stays inside the bounds, for the rule itself to report.
    min = Math.max(min, Math.min(rule.bounds[0], unknown.guess));
    max = Math.min(max, Math.max(rule.bounds[1], unknown.guess));
  }
  return { ...unknown, min, max };
}
