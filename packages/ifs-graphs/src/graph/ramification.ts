import { distance } from "@frac/linalg";
import type { SelfSimilarSet } from "../set/set.ts";
import { undo } from "../set/similarity.ts";
import { Ball, type Contact, contactsOf, meetingOf } from "./contacts.ts";

/** Throws, naming the cause, unless the set is connected and its pieces meet only at shared corners. */
export function requirePostCriticallyFinite(set: SelfSimilarSet): void {
  const contacts = contactsOf(set);
  const reached = new Set([0]);
  for (const i of reached) {
    for (const { pieces } of contacts)
      if (pieces.includes(i)) reached.add(pieces[0]).add(pieces[1]);
  }
  const apart = set.maps.findIndex((_, i) => !reached.has(i));
  if (apart >= 0) {
    throw new RangeError(
      `The set is disconnected, as no chain of pieces joins that of maps[0] to that of maps[${apart}]; use a connected set, or check the maps to four digits at least.`,
    );
  }
  const strays = contacts.filter(({ stray }) => stray);
  if (strays.length > 0) throw new RangeError(faultOf(set, strays));
  if (set.corners.length < 2)
    throw new RangeError("The set needs 2 corners or more; list the points at which it is joined.");
}

function faultOf(set: SelfSimilarSet, strays: readonly Contact[]): string {
  const named = ({ pieces: [i, j] }: Contact): string => `pieces of maps[${i}] and maps[${j}]`;
  const cure = "shrink them or move them apart, until they meet only at corners";
  if (set.dimension > set.axes + 0.01)
    return `The pieces overlap, as their scales give a dimension of ${set.dimension.toFixed(3)}, above ${set.axes}; ${cure}.`;
  for (const contact of strays) {
    const extent = extentOf(set, contact);
    if (extent === "overlap") return `The ${named(contact)} overlap; ${cure}.`;
    if (extent === "infinite")
      return `The set is not finitely ramified, as the ${named(contact)} meet at infinitely many points; use a set whose pieces meet only at corners, such as the gasket.`;
  }
  const [contact] = strays;
  const point = contact.stray as Float64Array;
  const missing = contact.pieces
    .map((i) => undo(set.maps[i], point))
    .filter((corner) => set.corners.every((known) => distance(known, corner) > 0.02 * set.radius));
  const decimals = Math.min(Math.max(2 - Math.round(Math.log10(set.radius)), 0), 100);
  const rough = (at: Float64Array): string =>
    `(${Array.from(at, (value) => Number(value.toFixed(decimals))).join(", ")})`;
  const near = missing.length > 0 ? ` near ${[...new Set(missing.map(rough))].join(" and ")}` : "";
  return `A corner is missing, as the ${named(contact)} meet near ${rough(point)}, which is not a corner of both; add the set's point${near} to the corners, or move the pieces apart if they overlap.`;
}

/**
 * Looks at two scales for the cells of the smaller piece that touch the other. Their mass stays if
 * the pieces overlap, and the number of spots that they form stays if the pieces share a few points.
 */
function extentOf(set: SelfSimilarSet, { pieces }: Contact): "overlap" | "infinite" | "finite" {
  const [piece, other] = pieces
    .map((i) => new Ball(set, set.maps[i]))
    .sort((a, b) => a.radius - b.radius);
  const touching = (ball: Ball, size: number): Ball[] => {
    if (!meetingOf(set, ball, other)) return [];
    return ball.radius <= size ? [ball] : ball.parts.flatMap((part) => touching(part, size));
  };
  // Coarser for solids, whose cells are many.
  const finest = piece.radius / Math.min(60, 4000 ** (1 / set.dimension));
  const [coarse, fine] = [6 * finest, finest].map((size) => {
    const cells = touching(piece, size);
    const spots: Ball[] = [];
    for (const cell of cells)
      if (spots.every(({ centre }) => distance(centre, cell.centre) > 4 * size)) spots.push(cell);
    const mass = cells.reduce((sum, { radius }) => sum + radius ** set.dimension, 0);
    return { spots: spots.length, mass };
  });
  if (fine.mass > 0.8 * coarse.mass) return "overlap";
  if (fine.spots >= 4 && fine.spots >= 2 * coarse.spots) return "infinite";
  // A short stretch, where one tip reaches into the other piece.
  return fine.spots > coarse.spots ? "overlap" : "finite";
}
