import { compose, type Similarity } from "../set/similarity.ts";
import { endless, type Part, type Shapes } from "./shapes.ts";

export interface SearchOptions {
  /** 1 splits both pieces of a pair. 2, the default, splits the larger, or both if they are equal. */
  readonly strategy?: 1 | 2;
  /** How many classes of touching pairs may be found before the search is given up. Default: 1000. */
  readonly maxPairs?: number;
  /** Called as each class of touching pairs is split, with the counts so far. */
  readonly onProgress?: (counts: { readonly singular: number; readonly regular: number }) => void;
  readonly signal?: AbortSignal;
}

/** The first pair that was found of its shape, as a part of the pair that the search began with. */
export interface Fundamental extends Part {
  readonly addresses: readonly [readonly number[], readonly number[]];
  readonly map: Similarity;
  /** The scale of the first piece. */
  readonly first: number;
}

/** One part of a singular pair, and the fundamental pair that it is similar to. */
export interface Term {
  readonly row: number;
  readonly column: number;
  readonly touches: boolean;
  readonly mass: number;
  readonly scale: number;
}

export interface Search {
  readonly singular: readonly Fundamental[];
  readonly regular: readonly Fundamental[];
  readonly terms: readonly Term[];
}

/**
 * Splits a touching pair until every part is apart or similar to a pair already met: Gibbs, Hewett
 * and Major, "Numerical evaluation of singular integrals on non-disjoint self-similar fractal sets"
 * (2023). `inspect` sees every part that touches.
 */
export function search(
  shapes: Shapes,
  start: Similarity,
  { strategy = 2, maxPairs = 1000, onProgress, signal }: SearchOptions,
  inspect?: (pair: Fundamental) => void,
): Search {
  const shape = shapes.shapeOf(start, 1);
  const singular: Fundamental[] = [
    { shape, mass: 1, scale: 1, addresses: [[], []], map: start, first: 1 },
  ];
  const regular: Fundamental[] = [];
  const terms: Term[] = [];
  const columns = new Map([[shape, 0]]);
  for (const [row, pair] of singular.entries()) {
    signal?.throwIfAborted();
    for (const part of split(shapes, pair, strategy)) {
      const touches = part.shape === shape || shapes.touch(part.shape);
      if (touches) inspect?.(part);
      const column = columns.get(part.shape) ?? (touches ? singular : regular).push(part) - 1;
      columns.set(part.shape, column);
      terms.push({
        row,
        column,
        touches,
        mass: part.mass / pair.mass,
        scale: part.scale / pair.scale,
      });
    }
    if (singular.length > maxPairs)
      throw endless(`pieces touch in more than maxPairs = ${maxPairs} ways`);
    onProgress?.({ singular: singular.length, regular: regular.length });
  }
  return { singular, regular, terms };
}

function split(shapes: Shapes, pair: Fundamental, strategy: 1 | 2): Fundamental[] {
  const [{ set }, { set: other, maps }] = shapes.measures;
  const excess = strategy === 1 ? 0 : Math.log(pair.map.scale);
  const letters = (isSplit: boolean): number[][] => (isSplit ? maps.map((_, m) => [m]) : [[]]);
  return letters(excess < 1e-9).flatMap((left) =>
    letters(excess > -1e-9).map((right): Fundamental => {
      let { map, mass, first } = pair;
      for (const m of left) {
        map = compose(shapes.inverses[m], map);
        mass *= set.weights[m];
        first *= maps[m].scale;
      }
      for (const m of right) {
        map = compose(map, maps[m]);
        mass *= other.weights[m];
      }
      return {
        shape: shapes.shapeOf(map, first * Math.min(1, map.scale)),
        mass,
        scale: first * shapes.unitOf(map),
        addresses: [pair.addresses[0].concat(left), pair.addresses[1].concat(right)],
        map,
        first,
      };
    }),
  );
}
