import { type Curve, fractionalLaplacian, type LineField } from "@frac/fd-fem-bem";
import type { Range } from "../expression/breaks.ts";
import { namesIn } from "../expression/tree.ts";
import { InputError } from "../input-error.ts";
import type { Profiler } from "../model/binding.ts";
import { placeOf } from "../problem/explain.ts";
import type { Rule } from "../problem/formula.ts";
import type { Discrete, Domain, DomainSource } from "./domain.ts";
import { sideOf } from "./sides.ts";

const SPACE_ORDER: Rule = {
  holds: (v) => v > 0 && v <= 2,
  text: "above 0 and at most 2",
  bounds: [1e-3, 2],
};
const SKEW: Rule = { holds: (v) => Math.abs(v) <= 1, text: "from -1 to 1", bounds: [-1, 1] };

/** Beside the classical interval: a step by six transforms, and one by GMRES. */
const [TOEPLITZ_COST, KRYLOV_COST] = [32, 512];

/**
 * A domain with the space_order and skew of [equation]. A fitted order keeps the nonlocal scheme even
 * at 2, so that the misfit has no jump there.
 */
export function withSpaceOrder(local: Domain, source: DomainSource<unknown>): Domain {
  const { file, document } = source;
  const { equation = {} } = document;
  const read = source.readerFor(local.axes);
  const order = read(equation.space_order ?? 2, ["equation", "space_order"], {
    variables: [],
    rule: SPACE_ORDER,
  });
  const skew = read(equation.skew ?? 0, ["equation", "skew"], { variables: [], rule: SKEW });
  if (equation.space_order === undefined && skew.tree !== 0) {
    const cure = "add a space_order below 2, or remove skew";
    throw new InputError(skew.place, "only a fractional space order has a skew", cure);
  }
  if (order.tree === 2) return local;
  if (local.kind !== "interval") {
    const fault = `a domain of kind "${local.kind}" has no fractional space order`;
    throw new InputError(order.place, fault, 'remove it, or use kind = "interval"');
  }
  for (const name of ["left", "right"] as const) {
    const own = document.boundary[name];
    if (sideOf(source, read, own, [name]).value?.tree === 0) continue;
    throw new InputError(
      placeOf(file, "boundary", own ? name : "all"),
      "with a space_order, u is 0 everywhere outside the interval",
      "write { value = 0 }, and move the end further out if it is not meant to absorb",
    );
  }

  const varies = (["diffusivity", "velocity", "reaction"] as const).some((key) => {
    const given = equation[key];
    if (typeof given !== "string") return false;
    const names = namesIn(read(given, ["equation", key]).tree);
    return names.has("x") || names.has("t");
  });
  return {
    ...local,
    nonlocal: { order, skew },
    resolution: {
      ...local.resolution,
      storage: 128,
      cost: varies ? KRYLOV_COST : TOEPLITZ_COST,
      // Second order is usual, but a drift or a layer can bring it down to first.
      order: 1,
    },
    discretize(binding, cells, time, coefficients): Discrete<LineField> {
      const [from, to] = local.spread(binding, 2).map(({ x }) => x);
      const along: Range = { variable: "x", from, to, pieces: Math.max(cells, 256) };
      const profile: Profiler<Curve> = (formula, given) => binding.curve(formula, along, given);
      const given = { order: binding.number(order), skew: binding.number(skew) };
      if (given.order === 1 && given.skew !== 0) {
        const cure = "take another order, or skew = 0";
        throw new InputError(skew.place, "at space order 1 a skew is an infinite drift", cure);
      }
      const space = fractionalLaplacian({
        ...given,
        x: [from, to],
        cells,
        diffusivity: binding.field(coefficients.diffusivity, time, profile),
        velocity: binding.field(coefficients.velocity, time, profile),
        reaction: binding.field(coefficients.reaction, time, profile),
      });
      return {
        space,
        source: binding.source(coefficients.source, time, profile),
        fieldOf: (formula) => profile(formula, { t: 0 }),
      };
    },
  };
}
