import { type Boundary, type PlaneField, rectangle, type SideData } from "@frac/fd-fem-bem";
import type { Binding, Profiler } from "../model/binding.ts";
import { evenly, type Place } from "../model/points.ts";
import type { Formula } from "../problem/formula.ts";
import type { RectangleEntry } from "../problem/schema.ts";
import type { Discrete, Domain, DomainSource } from "./domain.ts";
import { extentOf, requireEntering, requireWithin } from "./extent.ts";
import { requireSides, sideOf } from "./sides.ts";

const AXES = ["x", "y"] as const;
const SIDES = ["left", "right", "bottom", "top"] as const;
const START_CELLS = 32;

/** Its `cells` are those of the whole grid, which a refinement doubles along both axes. */
export function rectangleDomain(source: DomainSource<RectangleEntry>): Domain {
  const { entry, document } = source;
  const read = source.readerFor(AXES);
  const ends = AXES.map((key) =>
    entry[key].map((end) => read(end, ["domain", key], { variables: [] })),
  );
  requireSides(source, SIDES);
  const sides = SIDES.map((name) => sideOf(source, read, document.boundary[name], [name]));
  const { cells: given = START_CELLS } = entry;
  const counts = typeof given === "number" ? [given, given] : given;
  const start = counts[0] * counts[1];
  const shapeOf = (cells: number): [number, number] => {
    const [across, up] = counts.map((count) => Math.round(count * Math.sqrt(cells / start)) || 1);
    return [across, up];
  };
  const extentsOf = (binding: Binding): [number, number][] =>
    ends.map((pair) => extentOf(pair, binding));

  return {
    kind: "rectangle",
    axes: AXES,
    resolution: {
      key: "cells",
      isFixed: entry.cells !== undefined,
      start,
      ratio: 4,
      unknowns: (cells) => cells,
      storage: 32,
      describe: (cells) => ({ shape: shapeOf(cells) }),
    },
    requireInside(points, binding): void {
      for (const [a, extent] of extentsOf(binding).entries())
        requireWithin(points, AXES[a], extent);
    },
    spread(binding, count): Place[] {
      // An odd number along each axis, which includes the centre.
      const each = 2 * Math.round(Math.sqrt(count) / 2 - 0.5) + 1;
      const [across, up] = extentsOf(binding).map((extent) => evenly(...extent, Math.max(each, 3)));
      return across.flatMap((x) => up.map((y) => ({ x, y })));
    },
    discretize(binding, cells, time, equation): Discrete<PlaneField> {
      const [x, y] = extentsOf(binding);
      const profile: Profiler<PlaneField> = (formula, variables) =>
        binding.spatial(formula, variables) as PlaneField;
      const velocity = [equation.velocity, equation.velocityY];
      const [left, right, bottom, top] = sides.map((side, k) => {
        const at = { [AXES[k >> 1]]: [x, y][k >> 1][k % 2] };
        requireEntering(side, SIDES[k], binding.tree(velocity[k >> 1], at), k % 2 ? -1 : 1);
        const dataOf = (formula: Formula): SideData =>
          binding.source(
            { ...formula, tree: binding.tree(formula, at) },
            time,
            profile,
          ) as SideData;
        const entries = Object.entries(side).map(([key, formula]) => [key, dataOf(formula)]);
        return Object.fromEntries(entries) as Boundary<SideData>;
      });
      const [diffusivity, reaction, alongX, alongY] = [
        equation.diffusivity,
        equation.reaction,
        ...velocity,
      ].map((formula) => binding.field(formula, time, profile));
      const space = rectangle({
        ...{ x, y, cells: shapeOf(cells), left, right, bottom, top },
        ...{ diffusivity, reaction, velocity: [alongX, alongY] },
      });
      return {
        space,
        source: binding.source(equation.source, time, profile),
        fieldOf: (formula) => profile(formula, { t: 0 }),
      };
    },
  };
}
