import { graphOf, type SelfSimilarSet, type VertexGraph } from "@frac/ifs-graphs";
import type { Domain } from "../domains/domain.ts";
import type { FractalDomain } from "../domains/fractal.ts";
import { evenly, type Place, placeFrom } from "../model/points.ts";
import { type Figures, type Sampling, SNAPSHOTS } from "./field.ts";

const LINE = { places: 101, times: 401 };
const PLANE_PLACES = 81 ** 2;
/** About as many cells as a picture of a fractal can show. */
const MOST_CELLS = 4096;

/** How the report shows one kind of domain. Nothing else in the report knows which kind it is. */
export interface Drawing {
  readonly sampling: Sampling;
  /** Whether the domain holds the line between any two readings, so that a model can be traced on it. */
  readonly isConvex: boolean;
  /** Of a fractal, on whose vertices a recovered function may lie. */
  readonly set?: SelfSimilarSet;
  /** Loaded late, like the page, since most runs draw nothing. */
  figures(): Promise<Figures>;
}

export function drawingOf(domain: Domain): Drawing {
  switch (domain.kind) {
    case "interval":
    case "radial":
      return {
        sampling: (binding, end) => ({
          places: domain.spread(binding, end > 0 ? LINE.places : LINE.times),
          times: evenly(0, end, LINE.times),
        }),
        isConvex: true,
        figures: async () => (await import("./page/on-interval.ts")).intervalFigures,
      };
    case "rectangle":
      return {
        sampling: (binding, end) => ({
          places: domain.spread(binding, PLANE_PLACES),
          times: snapshotsOf(end),
        }),
        isConvex: true,
        figures: async () => (await import("./page/on-rectangle.ts")).rectangleFigures,
      };
    case "fractal": {
      const graph = drawnGraph((domain as FractalDomain).set);
      return {
        sampling: (_, end) => ({
          places: verticesOf(graph),
          times: snapshotsOf(end),
        }),
        isConvex: false,
        set: graph.set,
        figures: async () => (await import("./page/on-fractal.ts")).fractalFigures(graph),
      };
    }
  }
}

function snapshotsOf(end: number): number[] {
  return SNAPSHOTS.map((share) => (share < 1 ? Number((share * end).toPrecision(15)) : end));
}

/** The same whatever level was solved, so that a deep solve costs no more to draw. */
function drawnGraph(set: SelfSimilarSet): VertexGraph {
  let level = 1;
  while (set.maps.length ** (level + 1) <= MOST_CELLS) level++;
  return graphOf(set, level);
}

function verticesOf({ set, coordinates }: VertexGraph): Place[] {
  // Rounded, so that zeros and halves print as such.
  const tidy = (value: number): number =>
    Math.abs(value) < 1e-14 * set.radius ? 0 : Number(value.toPrecision(15));
  return Array.from(coordinates[0], (_, k) => placeFrom(coordinates.map((axis) => tidy(axis[k]))));
}
