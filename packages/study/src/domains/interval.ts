import {
  type Boundary,
  type Curve,
  type IntervalOptions,
  interval,
  radial,
} from "@frac/fd-fem-bem";
import type { Range } from "../expression/breaks.ts";
import { brief, InputError } from "../input-error.ts";
import type { Binding, Profiler } from "../model/binding.ts";
import { evenly } from "../model/points.ts";
import type { Rule } from "../problem/formula.ts";
import type { IntervalEntry } from "../problem/schema.ts";
import type { Discrete, Domain, DomainSource } from "./domain.ts";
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

  const extentOf = (binding: Binding): [number, number] => {
    const [from, to] = ends.map((formula) => binding.number(formula));
    if (from < to) return [from, to];
    throw new InputError(
      ends[0].place,
      `[${brief(from)}, ${brief(to)}] is not an interval`,
      "put the smaller end first",
    );
  };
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
    requireInside(points, binding): void {
      const [from, to] = extentOf(binding);
      const row = points.x.findIndex((x) => !(x >= from && x <= to));
      if (row < 0) return;
      const fault = `x = ${brief(points.x[row])} is outside the domain [${brief(from)}, ${brief(to)}]`;
      throw new InputError(points.placeOf("x", row), fault, "move the point, or widen domain.x");
    },
    spread: (binding, count) => evenly(...extentOf(binding), count).map((x) => ({ x })),
    discretise(binding, cells, time, equation): Discrete<Curve> {
      const [from, to] = extentOf(binding);
      const along: Range = { variable: "x", from, to, pieces: Math.max(cells, 256) };
      const profile: Profiler<Curve> = (formula, given) => binding.curve(formula, along, given);
      const sideAt = (side: Side, name: string, x: number, inward: number): Boundary => {
        const entering = side.inflow && binding.tree(equation.velocity, { x });
        if (side.inflow && typeof entering === "number" && !(entering * inward > 0)) {
          const fault = `no flow enters on the ${name}, where the velocity is ${brief(entering)}`;
          throw new InputError(
            side.inflow.place,
            fault,
            "correct the velocity, or use value or flux",
          );
        }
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
