import {
  type Boundary,
  type Curve,
  type IntervalOptions,
  interval,
  radial,
} from "@frac/fd-fem-bem";
import type { Range } from "../expression/breaks.ts";
import type { Profiler } from "../model/binding.ts";
import { evenly } from "../model/points.ts";
import type { Rule } from "../problem/formula.ts";
import type { IntervalEntry } from "../problem/schema.ts";
import type { Discrete, Domain, DomainSource } from "./domain.ts";
import { extentOf, requireEntering, requireWithin } from "./extent.ts";
import { boundaryOf, requireSides, type Side, sideOf } from "./sides.ts";

const DIMENSION: Rule = {
  holds: (v) => v > 0 && v <= 20,
  text: "above 0 and at most 20",
  bounds: [0.01, 20],
};

/** An interval, or a range of radii. */
export function intervalDomain(source: DomainSource<IntervalEntry>): Domain {
  const { entry, document } = source;
  const read = source.readerFor(["x"]);
  const ends = entry.x.map((end) => read(end, ["domain", "x"], { variables: [] }));
  const dimension =
    entry.kind === "radial" &&
    read(entry.dimension, ["domain", "dimension"], { variables: [], rule: DIMENSION });
  requireSides(source, ["left", "right"]);
  const [left, right] = (["left", "right"] as const).map((name) =>
    sideOf(source, read, document.boundary[name], [name]),
  );

  return {
    kind: entry.kind,
    axes: ["x"],
    resolution: {
      key: "cells",
      isFixed: entry.cells !== undefined,
      start: entry.cells ?? 64,
      ratio: 2,
      unknowns: (cells) => cells,
      storage: 16,
    },
    requireInside: (points, binding) => requireWithin(points, "x", extentOf(ends, binding)),
    spread: (binding, count) => evenly(...extentOf(ends, binding), count).map((x) => ({ x })),
    discretize(binding, cells, time, equation): Discrete<Curve> {
      const [from, to] = extentOf(ends, binding);
      const along: Range = { variable: "x", from, to, pieces: Math.max(cells, 256) };
      const profile: Profiler<Curve> = (formula, given) => binding.curve(formula, along, given);
      const sideAt = (side: Side, name: string, x: number, inward: number): Boundary => {
        requireEntering(side, name, binding.tree(equation.velocity, { x }), inward);
        return boundaryOf(side, (formula) => binding.curve(formula, time, { x }));
      };
      const options: IntervalOptions = {
        x: [from, to],
        cells,
        diffusivity: binding.field(equation.diffusivity, time, profile),
        velocity: binding.field(equation.velocity, time, profile),
        reaction: binding.field(equation.reaction, time, profile),
        left: sideAt(left, "left", from, 1),
        right: sideAt(right, "right", to, -1),
      };
      const space = dimension
        ? radial({ ...options, dimension: binding.number(dimension) })
        : interval(options);
      return {
        space,
        source: binding.source(equation.source, time, profile),
        fieldOf: (formula) => profile(formula, { t: 0 }),
      };
    },
  };
}
