import { diameterOf, meshOf, type Piece, type SelfSimilarSet } from "@frac/ifs-graphs";
import { ComplexSymmetricMatrix } from "@frac/linalg/internal";

/** Give one of the two. */
export interface MeshOptions {
  /** The greatest diameter of an element. */
  readonly size?: number;
  /** Stands for the size diam · ρ^level, where ρ is the largest scale among the maps. */
  readonly level?: number;
}

export interface ScreenMesh {
  /** With its Hausdorff measure. */
  readonly set: SelfSimilarSet;
  readonly elements: readonly Piece[];
  readonly size: number;
  /** The diameter of the largest element. */
  readonly widest: number;
}

export function largestRatio({ maps }: SelfSimilarSet): number {
  return Math.max(...maps.map(({ scale }) => scale));
}

function requireScreen({ axes, dimension }: SelfSimilarSet): void {
  if (axes !== 2) {
    throw new RangeError(
      `A screen must be a set in the plane, but this has ${axes} ${axes === 1 ? "axis" : "axes"}.`,
    );
  }
  if (dimension > 2 + 1e-9) {
    throw new RangeError(`The pieces overlap, as their scales give a dimension of ${dimension}.`);
  }
  if (dimension <= 1 + 1e-9) {
    throw new RangeError(
      `A screen needs a dimension above 1, but this set has ${dimension.toPrecision(4)}: ` +
        "it scatters nothing, and its capacity is 0.",
    );
  }
}

function sizeOf(set: SelfSimilarSet, { size, level }: MeshOptions): number {
  if (level !== undefined && size === undefined) {
    if (Number.isInteger(level) && level >= 0) return diameterOf(set) * largestRatio(set) ** level;
    throw new RangeError(`level must be a whole number, 0 or more, but is ${level}.`);
  }
  if (size !== undefined && level === undefined) {
    if (size > 0) return Math.min(size, diameterOf(set));
    throw new RangeError(`size must be above 0, but is ${size}.`);
  }
  throw new RangeError(`Give either level or size; they are ${level} and ${size}.`);
}

export function screenMesh(given: SelfSimilarSet, options: MeshOptions): ScreenMesh {
  requireScreen(given);
  const set = {
    ...given,
    weights: Float64Array.from(given.maps, ({ scale }) => scale ** given.dimension),
  };
  const [size, diameter] = [sizeOf(set, options), diameterOf(set)];
  const { largest } = ComplexSymmetricMatrix;
  // No element has more mass than one of the full size, which bounds the count from below.
  const elements =
    (diameter / size) ** set.dimension <= largest ? meshOf(set, { size }) : undefined;
  if (!elements || elements.length > largest) {
    const cause = options.level === undefined ? `A size of ${size}` : `Level ${options.level}`;
    throw new RangeError(
      `${cause} gives more than ${largest} elements, whose matrix would need over 2 GiB; coarsen the mesh.`,
    );
  }
  const widest = diameter * elements.reduce((most, { map }) => Math.max(most, map.scale), 0);
  return { set, elements, size, widest };
}
