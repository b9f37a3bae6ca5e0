import type { SelfSimilarSet } from "../set/set.ts";
import { gluingOf } from "./gluing.ts";
import { neighboursOf, type Position, tooEntangled } from "./neighbours.ts";

// A level is one copy of the level before for each piece, sewn together where the pieces meet.
// Only the seams need any geometry, and `Neighbours` has that by heart.

/** A cell by its index, and the number of levels that lie below it. */
interface Span {
  readonly index: number;
  readonly below: number;
}

const MOST_VISITS = 4e7;

/** Visits ever smaller pairs of nearby cells of different pieces, for as long as `visit` says to. */
function walkSeams(
  set: SelfSimilarSet,
  level: number,
  visit: (position: Position, first: Span, second: Span) => boolean,
): void {
  const neighbours = neighboursOf(set);
  const pieces = set.maps.length;
  let visits = 0;
  const walk = (position: Position | undefined, first: Span, second: Span): void => {
    if (!position || !visit(position, first, second) || first.below + second.below === 0) return;
    visits += pieces;
    if (visits > MOST_VISITS) throw tooEntangled();
    const side = first.below === 0 ? 1 : second.below === 0 ? 0 : position.larger;
    const { index, below } = side ? second : first;
    const parts = neighbours.partsOf(position, side);
    for (let i = 0; i < pieces; i++) {
      const part = { index: index * pieces + i, below: below - 1 };
      walk(parts[i], side ? first : part, side ? part : second);
    }
  };
  const below = level - 1;
  for (let i = 0; i < pieces; i++) {
    for (let j = i + 1; j < pieces; j++)
      walk(neighbours.ofPieces(i, j), { index: i, below }, { index: j, below });
  }
}

export interface Sewn {
  readonly vertexCount: number;
  readonly cells: Int32Array;
}

/** The vertex at each corner of each cell, for any set. Each level's numbering begins with the last. */
export function sewVertices(set: SelfSimilarSet, level: number): Sewn {
  const { boundary } = gluingOf(set);
  let sewn: Sewn = { vertexCount: boundary, cells: new Int32Array(boundary).map((_, a) => a) };
  for (let k = 1; k <= level; k++) sewn = nextLevel(set, k, sewn);
  return sewn;
}

function nextLevel(set: SelfSimilarSet, level: number, coarse: Sewn): Sewn {
  const { boundary, children, places } = gluingOf(set);
  const cells = new Int32Array(children * coarse.cells.length);
  for (let i = 0, slot = 0; i < children; i++) {
    for (const vertex of coarse.cells) cells[slot++] = i * coarse.vertexCount + vertex;
  }
  // A slot is a corner of a cell. The same point has a slot in the next level's table too.
  const homes = Array.from({ length: boundary }, (_, a) => Array.from(places).indexOf(a));
  const finer = (slot: number): number =>
    (slot - (slot % boundary)) * children + homes[slot % boundary];
  const vertexAt = ({ index, below }: Span, corner: number): number => {
    let slot = index * boundary + corner;
    for (let k = 0; k < below; k++) slot = finer(slot);
    return cells[slot];
  };

  const leaders = new Int32Array(children * coarse.vertexCount).map((_, vertex) => vertex);
  const leaderOf = (vertex: number): number => {
    let at = vertex;
    for (; leaders[at] !== at; at = leaders[at]) leaders[at] = leaders[leaders[at]];
    return at;
  };
  walkSeams(set, level, ({ shared, hasLooseCorner }, first, second) => {
    for (const [a, b] of shared)
      leaders[leaderOf(vertexAt(first, a))] = leaderOf(vertexAt(second, b));
    return (first.below > 0 || hasLooseCorner[0]) && (second.below > 0 || hasLooseCorner[1]);
  });

  const numbers = new Int32Array(leaders.length).fill(-1);
  for (let slot = 0; slot < coarse.cells.length; slot++)
    numbers[leaderOf(cells[finer(slot)])] = coarse.cells[slot];
  let { vertexCount } = coarse;
  for (let slot = 0; slot < cells.length; slot++) {
    const leader = leaderOf(cells[slot]);
    if (numbers[leader] < 0) numbers[leader] = vertexCount++;
    cells[slot] = numbers[leader];
  }
  return { vertexCount, cells };
}

/** The pairs of cells that touch, at a vertex or not. */
export function sewCells(set: SelfSimilarSet, level: number): Int32Array {
  const neighbours = neighboursOf(set);
  const pieces = set.maps.length;
  let pairs = new Int32Array();
  for (let k = 1; k <= level; k++) {
    const seams: number[] = [];
    walkSeams(set, k, (position, first, second) => {
      if (!neighbours.touch(position)) return false;
      if (first.below + second.below === 0) seams.push(first.index, second.index);
      return true;
    });
    const [inner, count] = [pairs, pieces ** (k - 1)];
    pairs = new Int32Array(pieces * inner.length + seams.length);
    for (let i = 0, at = 0; i < pieces; i++)
      for (const cell of inner) pairs[at++] = i * count + cell;
    pairs.set(seams, pieces * inner.length);
  }
  return pairs;
}
