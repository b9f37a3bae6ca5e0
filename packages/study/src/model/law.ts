import {
  adiLaw,
  type CaputoTerm,
  caputoLaw,
  crankNicolson,
  retardedLaw,
  sunWuLaw,
  type TimeLaw,
} from "@frac/fd-fem-bem";
import type { Discrete } from "../domains/domain.ts";
import { InputError } from "../input-error.ts";
import { placeOf } from "../problem/explain.ts";
import type { Problem } from "../problem/problem.ts";
import type { Binding } from "./binding.ts";

/**
 * The memory's error is far below the grid's: below the 3e-5 at which frac stops refining, or below
 * what any steps that a user chooses are likely to reach. Each digit costs a tenth of a solve.
 */
function toleranceOf({ steps }: Problem): number {
  return steps === undefined ? 1e-6 : 1e-8;
}

/** The time law that a problem's orders and its time.scheme call for. */
export function lawOf<Field>(
  problem: Problem,
  binding: Binding,
  { space, fieldOf }: Discrete<Field>,
): TimeLaw {
  const terms = problem.terms.map((term): CaputoTerm => {
    const weight = fieldOf(term.weight);
    return {
      order: binding.number(term.order),
      weight: typeof weight === "number" ? weight : space.project(weight),
    };
  });
  const memory = problem.memory.map(({ order, weight }) => ({
    order: binding.number(order),
    weight: binding.number(weight),
  }));
  for (const [listed, values] of [
    [problem.terms, terms],
    [problem.memory, memory],
  ] as const) {
    if (listed.length > 0 && values.every(({ weight }) => weight === 0)) {
      throw new InputError(
        listed[0].weight.place,
        "every weight is 0",
        "make one above 0, or set steady = true under [time]",
      );
    }
  }

  const { scheme = "bdf2" } = problem;
  const tolerance = toleranceOf(problem);
  if (scheme === "contour") {
    if (memory.length === 0) return caputoLaw(terms);
    const fault = '"contour" takes no memory on the operator';
    throw new InputError(placeOf(problem.file, "time", "scheme"), fault, "leave scheme out");
  }
  if (scheme === "bdf2" || scheme === "bdf1" || scheme === "l1") {
    return memory.length
      ? retardedLaw(memory, { terms, scheme, tolerance })
      : caputoLaw(terms, { scheme, tolerance });
  }
  const [{ order, weight }] = terms;
  const [fits, range] =
    scheme === "sun-wu" ? [order > 1 && order < 2, "between 1 and 2"] : [order === 1, "1"];
  if (!fits || terms.length > 1 || weight !== 1 || memory.length > 0) {
    const fault = `"${scheme}" takes just one time term, of order ${range} and weight 1`;
    throw new InputError(placeOf(problem.file, "time", "scheme"), fault, "leave scheme out");
  }
  if (scheme === "adi") {
    if (problem.domain.kind === "rectangle") return adiLaw();
    const fault = '"adi" alternates between the two axes of a rectangle';
    throw new InputError(placeOf(problem.file, "time", "scheme"), fault, 'use "crank-nicolson"');
  }
  return scheme === "sun-wu" ? sunWuLaw(order, { tolerance }) : crankNicolson();
}
