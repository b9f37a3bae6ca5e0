import { fractal } from "@frac/fd-fem-bem";
import { graphOf } from "@frac/ifs-graphs";
import {
  type Basis,
  bernsteinBasis,
  gridBasis,
  polynomialBasis,
  splineBasis,
  trigonometricBasis,
  vertexBasis,
} from "@frac/inverse";
import type { Domain } from "../domains/domain.ts";
import type { FractalDomain } from "../domains/fractal.ts";
import { InputError } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import type { ProblemFunction } from "../problem/functions.ts";
import type { Binding } from "./binding.ts";
import { type Coordinate, evenly } from "./points.ts";

/** Along each variable of a grid, by the number of variables. */
const GRID_POINTS = [51, 15, 7];
const MEMBERS = 12;
const VERTICES = 130;

/** The basis that an unknown function is sought in. */
export function basisOf(
  unknown: ProblemFunction,
  domain: Domain,
  binding: Binding,
  end: number,
): Basis {
  if (unknown.onVertices) return onVertices(unknown, domain as FractalDomain);
  const { of, place, basis = "grid" } = unknown;
  const { points = basis === "grid" ? GRID_POINTS[of.length - 1] : MEMBERS } = unknown;
  const counts = typeof points === "number" ? of.map(() => points) : points;
  const size = counts.reduce((product, count) => product * count);
  if (size > LIMITS.coefficients) {
    const fault = `${size} points are over the limit of ${LIMITS.coefficients}`;
    throw new InputError(`${place}.points`, fault, "use fewer");
  }
  const places = domain.spread(binding, 200);
  const ranges = of.map((variable): [number, number] => {
    const all = variable === "t" ? [0, end] : places.map((at) => at[variable as Coordinate] ?? 0);
    const [from, to] = [Math.min(...all), Math.max(...all)];
    if (from < to) return [from, to];
    const cure = variable === "t" ? "add readings after the start" : "use another variable";
    throw new InputError(`${place}.of`, `${variable} is always ${from}`, cure);
  });
  const [range] = ranges;
  if (basis === "grid") return gridBasis(...ranges.map((each, a) => evenly(...each, counts[a])));
  if (basis === "polynomial") return polynomialBasis({ range, degree: size - 1 });
  if (basis === "bernstein") return bernsteinBasis({ range, degree: size - 1 });
  if (basis !== "spline") return trigonometricBasis({ range, size, kind: basis });
  const degree = Math.min(3, size - 1);
  return splineBasis({ range, degree, cells: size - degree });
}

/** Values at the vertices of the finest level with few enough, and harmonic between them. */
function onVertices({ of, points }: ProblemFunction, domain: FractalDomain): Basis {
  const { set, axes, resolution } = domain;
  const most = Number(points ?? VERTICES);
  // The solver could not tell the vertices of a finer level than its own apart.
  const fits = (cells: number): boolean =>
    resolution.unknowns(cells) <= most && !(resolution.isFixed && cells > resolution.start);
  let level = 0;
  while (fits(resolution.ratio ** (level + 1))) level++;
  const space = fractal({ set, level, corners: { flux: 0 } });
  const basis = vertexBasis({
    coordinates: of.map((variable) => space.coordinates[axes.indexOf(variable as Coordinate)]),
    edges: graphOf(set, level).edges,
    mass: space.integrate(1),
  });
  const at: Basis["at"] = (point) => {
    const place = axes.map((axis) => point[of.indexOf(axis)]);
    try {
      return space.probe(place, 0);
    } catch (error) {
      // A point off the set takes the nearest vertex's value.
      if (error instanceof RangeError) return basis.at(point);
      throw error;
    }
  };
  return { ...basis, at };
}
