import type { Variable } from "../expression/tree.ts";
import { InputError } from "../input-error.ts";
import { placeOf } from "./explain.ts";
import { type Formula, NOT_NEGATIVE, type ReadFormula, type Rule } from "./formula.ts";
import type { ProblemFile } from "./schema.ts";

export interface Term {
  readonly order: Formula;
  readonly weight: Formula;
}

/** An order is searched for above 1 only if its guess or its max is there. */
const TIME_ORDER: Rule = {
  holds: (v) => v > 0 && v <= 2,
  text: "above 0 and at most 2",
  bounds: [1e-3, 2],
  usualMax: 1,
};
const MEMORY_ORDER: Rule = {
  holds: (v) => v > 0 && v <= 1,
  text: "above 0 and at most 1",
  bounds: [1e-3, 1],
};

/** The terms that time_order and time_weight state, or memory_order and memory_weight. */
export function termsOf(
  file: string,
  kind: "time" | "memory",
  equation: NonNullable<ProblemFile["equation"]>,
  read: ReadFormula,
  axes: readonly Variable[],
): Term[] {
  const [orderKey, weightKey] = [`${kind}_order`, `${kind}_weight`] as const;
  const { [orderKey]: order = 1, [weightKey]: weight = 1 } = equation;
  if (kind === "memory" && equation[orderKey] === undefined && equation[weightKey] === undefined)
    return [];
  const orders = [order].flat();
  const weights = Array.isArray(weight) ? weight : orders.map(() => weight);
  if (weights.length !== orders.length) {
    const fault = `there are ${weights.length} weights for ${orders.length} orders`;
    throw new InputError(placeOf(file, "equation", weightKey), fault, "give one for each order");
  }
  const path = (key: string, k: number): PropertyKey[] => [
    "equation",
    key,
    ...(orders.length > 1 ? [k] : []),
  ];
  return orders.map((each, k) => ({
    order: read(each, path(orderKey, k), {
      variables: [],
      rule: kind === "time" ? TIME_ORDER : MEMORY_ORDER,
    }),
    weight: read(weights[k], path(weightKey, k), {
      variables: kind === "time" ? axes : [],
      rule: NOT_NEGATIVE,
    }),
  }));
}
