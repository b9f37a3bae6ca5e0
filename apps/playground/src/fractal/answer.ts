import { caputoLaw, evolveByContour, fractal } from "@frac/fd-fem-bem";
import {
  dimensionsOf,
  graphOf,
  type SelfSimilarSet,
  selfSimilarSet,
  spectrumOf,
  type VertexGraph,
  vertexMasses,
} from "@frac/ifs-graphs";
import { cellProducts, cornerMeans, imagesOf, rangeOf } from "@frac/ifs-graphs/internal";
import { dot, type Eigenpairs } from "@frac/linalg";
import {
  type EigenField,
  type Eigenfunction,
  type Heat,
  type HeatField,
  type Job,
  type Outline,
  type Reply,
  shapeOf,
} from "./job.ts";

/** What is kept from one job to the next, while the set and the level stay. */
interface Known {
  readonly shape: string;
  readonly set: SelfSimilarSet;
  graph?: VertexGraph;
  spectrum?: { isHeld: boolean; count: number; pairs: Eigenpairs };
}

/** Of the hot spot, over the set's radius. */
const WIDTH = 0.08;
/** Eigenpairs are found this many at a time, so that stepping through them is quick. */
const BATCH = 8;

let known: Known | undefined;

export function* answer(job: Job): Generator<Reply> {
  let stage: "bad-maps" | "no-laplacian" | "failed" = "bad-maps";
  try {
    const shape = shapeOf(job);
    if (known?.shape !== shape) known = { shape, set: selfSimilarSet(job.stated) };
    if (!job.hasOutline) yield { kind: "outline", outline: outlineOf(known.set, job.level) };
    stage = "no-laplacian";
    const dimensions = dimensionsOf(known.set);
    stage = "failed";
    known.graph ??= graphOf(known.set, job.level);
    const { graph } = known;
    const { show, isHeld } = job;
    const field =
      show.kind === "heat" ? heatOf(graph, isHeld, show) : modeOf(known, graph, isHeld, show);
    yield { ...field, dimensions, vertexCount: graph.vertexCount };
  } catch (error) {
    yield { kind: stage, message: (error as Error).message };
  }
}

type Part<Field> = Omit<Field, "dimensions" | "vertexCount">;

function outlineOf(set: SelfSimilarSet, level: number): Outline {
  const { corners, dimension } = set;
  const images = corners.map((corner) => imagesOf(set, corner, level));
  const masses = cellProducts(set.weights, level);
  const centres = imagesOf(set, set.centre, level);
  const points = centres.map((_, axis) =>
    new Float64Array(masses.length * corners.length).map(
      (__, k) => images[k % corners.length][axis][Math.floor(k / corners.length)],
    ),
  );
  return { points, centres, masses, corners, dimension };
}

function heatOf(graph: VertexGraph, isHeld: boolean, heat: Heat): Part<HeatField> {
  const { set, level, coordinates, vertexCount } = graph;
  const held = isHeld ? set.corners.length : 0;
  const squaresFrom = (point: readonly number[]): Float64Array =>
    new Float64Array(vertexCount)
      .map((_, k) => point.reduce((sum, at, i) => sum + (coordinates[i][k] - at) ** 2, 0))
      .fill(Infinity, 0, held);
  const squares = squaresFrom(heat.source ?? coordinates.map((axis) => axis[set.corners.length]));
  const nearest = squares.indexOf(rangeOf(squares)[0]);
  const source = coordinates.map((axis) => axis[nearest]);
  const width = Number((WIDTH * set.radius).toPrecision(2));
  const initial = squaresFrom(source).map((square) => Math.exp(-square / width ** 2));

  const space = fractal({ set, level, corners: isHeld ? { value: 0 } : { flux: 0 } });
  const { status, message, state } = evolveByContour(space, {
    law: caputoLaw(heat.order),
    initial,
    end: heat.time,
    tolerance: 1e-7,
  });
  const masses = vertexMasses(graph);
  const total = dot(masses, initial);
  const values = cornerMeans(graph, state);
  return {
    ...heat,
    source,
    width,
    values,
    // The scale follows the hottest cell, but not so far down that draining away would not show.
    range: [0, Math.max(rangeOf(values)[1], total / 2)],
    remaining: dot(masses, state) / total,
    doubt: status === "converged" ? undefined : message,
  };
}

function modeOf(
  known: Known,
  graph: VertexGraph,
  isHeld: boolean,
  { kind, number }: Eigenfunction,
): Part<EigenField> {
  if (known.spectrum?.isHeld !== isHeld || known.spectrum.count < number) {
    const count = BATCH * Math.ceil(number / BATCH);
    const pairs = spectrumOf(graph, { count, boundary: isHeld ? "dirichlet" : "neumann" });
    known.spectrum = { isHeld, count, pairs };
  }
  const { status, message, values, vectors } = known.spectrum.pairs;
  const doubt = status === "converged" ? undefined : message;
  if (number > values.length) {
    const found = `This level has no eigenfunction past number ${values.length}; raise the level.`;
    throw new RangeError(doubt ?? found);
  }
  const means = cornerMeans(graph, vectors[number - 1]);
  // Its sign is free, and the larger extreme is made the positive one.
  const [low, high] = rangeOf(vectors[number - 1]);
  const top = Math.max(-low, high);
  return {
    kind,
    number,
    // The constant function's is 0, but for rounding.
    eigenvalue: !isHeld && number === 1 ? 0 : values[number - 1],
    values: -low > high ? means.map((value) => -value) : means,
    range: [-top, top],
    doubt,
  };
}
