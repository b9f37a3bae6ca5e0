import { type Corner, type FractalField, fractal } from "@frac/fd-fem-bem";
import { graphOf, harmonicStructure, type SelfSimilarSet } from "@frac/ifs-graphs";
import { blaming, InputError } from "../input-error.ts";
import type { Profiler } from "../model/binding.ts";
import { COORDINATES, type Place, placeAt, placeFrom } from "../model/points.ts";
import { placeOf } from "../problem/explain.ts";
import type { ReadFormula } from "../problem/formula.ts";
import type { FractalEntry } from "../problem/schema.ts";
import type { Discrete, Domain, DomainSource, Resolution } from "./domain.ts";
import { setOf } from "./fractal-set.ts";
import { boundaryOf, requireSides, type Side, sideOf } from "./sides.ts";

export interface FractalDomain extends Domain {
  readonly set: SelfSimilarSet;
}

export function fractalDomain(source: DomainSource<FractalEntry>): FractalDomain {
  const set = setOf(source);
  const axes = COORDINATES.slice(0, set.axes);
  const corners = cornersOf(source, source.readerFor(axes), set.corners.length);
  const { children, boundary, interior } = harmonicStructure(set).gluing;
  const levelOf = (cells: number): number => Math.round(Math.log(cells) / Math.log(children));
  const { level = levelOf(100) || 1 } = source.entry;
  const resolution: Resolution = {
    key: "level",
    isFixed: source.entry.level !== undefined,
    start: children ** level,
    ratio: children,
    unknowns: (cells) => boundary + (interior * (cells - 1)) / (children - 1),
    storage: 1.5 * boundary + 0.5 * interior + 8,
    describe: (cells) => ({ level: levelOf(cells) }),
  };
  return {
    kind: "fractal",
    set,
    axes,
    resolution,
    requireInside(points): void {
      const space = fractal({ set, level: 0, corners: { flux: 0 } });
      for (const row of points.x.keys()) {
        if (axes.every((key) => points[key]?.[row] === points[key]?.[row - 1])) continue;
        blaming(points.placeOf("x", row), "move it there", () =>
          space.probe(Object.values(placeAt(points, row)), 0),
        );
      }
    },
    spread(_, count): Place[] {
      let finest = 1;
      while (resolution.unknowns(children ** (finest + 1)) <= 1.5 * count) finest++;
      const { coordinates } = graphOf(set, finest);
      const tidy = (value: number): number => (Math.abs(value) < 1e-14 * set.radius ? 0 : value);
      return Array.from(coordinates[0], (__, i) =>
        placeFrom(coordinates.map((values) => tidy(values[i]))),
      );
    },
    discretize(binding, cells, time, equation): Discrete<FractalField> {
      const profile: Profiler<FractalField> = (formula, given) => binding.spatial(formula, given);
      const conditions = corners.map(
        (side, a) =>
          boundaryOf(side, (formula) =>
            binding.curve(formula, time, { ...placeFrom([...set.corners[a]]) }),
          ) as Corner,
      );
      const space = fractal({
        set,
        level: levelOf(cells),
        diffusivity: binding.field(equation.diffusivity, time, profile),
        reaction: binding.field(equation.reaction, time, profile),
        corners: conditions,
      });
      return {
        space,
        source: binding.source(equation.source, time, profile),
        fieldOf: (formula) => profile(formula, { t: 0 }),
      };
    },
  };
}

function cornersOf(source: DomainSource<FractalEntry>, read: ReadFormula, count: number): Side[] {
  const { file, document } = source;
  requireSides(source, ["corners"]);
  const listed = document.boundary.corners;
  if (listed && listed.length !== count) {
    const fault = `there are ${listed.length} conditions for ${count} corners`;
    throw new InputError(
      placeOf(file, "boundary", "corners"),
      fault,
      "give one for each, in their order",
    );
  }
  const sides = Array.from({ length: count }, (_, a) =>
    sideOf(source, read, listed?.[a], ["corners", a]),
  );
  const inflow = sides.find((side) => side.inflow)?.inflow;
  if (inflow)
    throw new InputError(inflow.place, "nothing flows on a fractal", "use value, flux or exchange");
  if ((document.equation?.velocity ?? 0) !== 0) {
    throw new InputError(
      placeOf(file, "equation", "velocity"),
      "nothing flows on a fractal",
      "remove it",
    );
  }
  return sides;
}
