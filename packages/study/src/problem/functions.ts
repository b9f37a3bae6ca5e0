import type { Domain } from "../domains/domain.ts";
import { FUNCTIONS } from "../expression/operations.ts";
import type { Variable } from "../expression/tree.ts";
import { InputError } from "../input-error.ts";
import { placeOf } from "./explain.ts";
import type { Formula, ReadFormula } from "./formula.ts";
import type { UnknownEntry } from "./schema.ts";

/** An entry of [parameters] that has `of`. */
export interface FunctionEntry extends Omit<UnknownEntry, "of"> {
  readonly name: string;
  readonly of: readonly Variable[];
}

export interface ProblemFunction extends Omit<FunctionEntry, "guess"> {
  readonly place: string;
  readonly guess: Formula;
  /** Whether it is a function of the place on a fractal, and so lives on vertices. */
  readonly onVertices: boolean;
}

/** Checks a function against the domain, and reads its guess. */
export function functionFrom(
  file: string,
  entry: FunctionEntry,
  { kind, axes }: Domain,
  variables: readonly Variable[],
  read: ReadFormula,
): ProblemFunction {
  const { name, of, basis = "grid" } = entry;
  const place = placeOf(file, "parameters", name);
  const refuse = (key: string, fault: string, cure: string): never => {
    throw new InputError(place + key, fault, cure);
  };
  if (FUNCTIONS.has(name)) refuse("", `${name} is already a function`, "choose another name");
  const foreign = of.find((variable) => !variables.includes(variable));
  if (foreign) refuse(".of", `this problem has no ${foreign}`, `use only ${variables.join(", ")}`);
  if (new Set(of).size < of.length) refuse(".of", "a variable is listed twice", "list each once");
  const onVertices = kind === "fractal" && axes.every((axis) => of.includes(axis));
  if (onVertices && of.includes("t")) {
    const cure = "write it as a product of a function of the place and one of t";
    refuse(".of", "on a fractal a function cannot depend on both the place and t", cure);
  }
  if (basis !== "grid" && (of.length > 1 || onVertices)) {
    refuse(".basis", `"${basis}" is for a function of one variable on a range`, "leave basis out");
  }
  if (!takesBounds(entry) && (Number.isFinite(entry.min) || Number.isFinite(entry.max))) {
    const cure = 'use "grid", "spline" or "bernstein", or remove min and max';
    refuse(".basis", `"${basis}" cannot keep to bounds`, cure);
  }
  if (Array.isArray(entry.points) && (onVertices || entry.points.length !== of.length)) {
    const cure = onVertices ? "give one number" : "give one number, or one for each variable";
    refuse(".points", `there are ${entry.points.length} counts`, cure);
  }
  const guess = read(entry.guess, ["parameters", name, "guess"], { variables: of, fixed: true });
  return { ...entry, place, guess, onVertices };
}

function takesBounds({ basis = "grid" }: Pick<FunctionEntry, "basis">): boolean {
  return basis === "grid" || basis === "spline" || basis === "bernstein";
}

/** Keeps a function that is itself a diffusivity, a weight or an exchange to what that allows. */
export function narrowedFunction(
  unknown: ProblemFunction,
  formulas: readonly Formula[],
): ProblemFunction {
  let { min = -Infinity, max = Infinity } = unknown;
  for (const { tree, rule } of takesBounds(unknown) ? formulas : []) {
    if (typeof tree !== "object" || tree.call !== unknown.name || !rule?.bounds) continue;
    [min, max] = [Math.max(min, rule.bounds[0]), Math.min(max, rule.bounds[1])];
  }
  return { ...unknown, min, max };
}
