import { narrowed } from "../problem/parameters.ts";
import type { Study } from "../study.ts";

/** A number among the parameters, with the bounds that the file or the equation puts on it. */
export interface Knob {
  readonly name: string;
  /** The guess, if it is fitted. */
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly isFitted: boolean;
  readonly isOrder: boolean;
}

/** What an editor needs to know of a problem, as plain data. */
export interface Outline {
  readonly title?: string;
  /** The keys that place an observation. */
  readonly variables: readonly string[];
  /** The orders come first. */
  readonly knobs: readonly Knob[];
}

export function outlineOf(study: Study): Outline {
  const { problem } = study;
  const { terms, memory, domain, unknowns, fixed } = problem;
  const orders = [...terms, ...memory, ...(domain.nonlocal ? [domain.nonlocal] : [])].map(
    ({ order }) => ({ ...order, tree: order.bare ?? order.tree }),
  );
  const held = [...fixed].map(([name, guess]) => narrowed({ name, guess }, orders));
  const knobs = [...unknowns, ...held].map(({ name, guess, min = -Infinity, max = Infinity }) => ({
    ...{ name, value: guess, min, max },
    isFitted: !fixed.has(name),
    isOrder: orders.some(({ tree }) => tree === name),
  }));
  return {
    title: problem.title,
    variables: [...(problem.steady ? [] : ["t"]), ...domain.axes],
    knobs: knobs.sort((a, b) => Number(b.isOrder) - Number(a.isOrder)),
  };
}
