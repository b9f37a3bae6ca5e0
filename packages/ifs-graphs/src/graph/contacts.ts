import { distance } from "@frac/linalg";
import { perSet, type SelfSimilarSet } from "../set/set.ts";
import { apply, compose, type Similarity } from "../set/similarity.ts";
import { gluingOf, toleranceOf } from "./gluing.ts";

/** Two pieces that touch. */
export interface Contact {
  readonly pieces: readonly [number, number];
  /** The vertices of the first level that they share. */
  readonly joints: readonly Float64Array[];
  /** A point, away from the joints, where they touch as well. */
  readonly stray?: Float64Array;
}

/** A cell, with a ball that holds it. */
export class Ball {
  readonly centre: Float64Array;
  readonly radius: number;
  private children: Ball[] | undefined;

  constructor(
    private readonly set: SelfSimilarSet,
    private readonly map: Similarity,
  ) {
    this.centre = apply(map, set.centre);
    this.radius = map.scale * set.radius;
  }

  get parts(): Ball[] {
    this.children ??= this.set.maps.map((map) => new Ball(this.set, compose(this.map, map)));
    return this.children;
  }
}

/**
 * Touching is not looked for this close to a joint, beside the smaller piece's radius. With the
 * tolerance, this lets pieces meet at any angle above 2° or so.
 */
const NEAR_JOINT = 0.15;

/** All pairs of pieces that touch, as finely as corners are told apart. */
export const contactsOf: (set: SelfSimilarSet) => Contact[] = perSet((set) => {
  const { boundary, places, points } = gluingOf(set);
  const balls = set.maps.map((map) => new Ball(set, map));
  const own = balls.map((_, i) =>
    Array.from({ length: boundary }, (_, a) => places[i * boundary + a]),
  );
  const contacts: Contact[] = [];
  for (let i = 0; i < balls.length; i++) {
    for (let j = i + 1; j < balls.length; j++) {
      const joints = own[i].filter((place) => own[j].includes(place)).map((place) => points[place]);
      const stray = meetingOf(set, balls[i], balls[j], joints);
      if (stray || joints.length > 0) contacts.push({ pieces: [i, j], joints, stray });
    }
  }
  return contacts;
});

/** Whether the pieces meet only at corners that they share, so that the first level tells all. */
export function meetsOnlyAtCorners(set: SelfSimilarSet): boolean {
  return contactsOf(set).every(({ stray }) => !stray);
}

/** A point at which two cells touch, away from some joints: depth first, the nearest balls first. */
export function meetingOf(
  set: SelfSimilarSet,
  first: Ball,
  second: Ball,
  joints: readonly Float64Array[] = [],
): Float64Array | undefined {
  const tolerance = toleranceOf(set);
  const reach = NEAR_JOINT * Math.min(first.radius, second.radius);
  const gapOf = (a: Ball, b: Ball): number => distance(a.centre, b.centre) - a.radius - b.radius;
  const isAtJoint = ({ centre, radius }: Ball): boolean =>
    joints.some((joint) => distance(joint, centre) + radius < reach);
  const pending = [{ a: first, b: second, gap: gapOf(first, second) }];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [large, small] = pair.a.radius < pair.b.radius ? [pair.b, pair.a] : [pair.a, pair.b];
    if (pair.gap > tolerance / 2 || isAtJoint(small) || isAtJoint(large)) continue;
    if (large.radius < tolerance / 4) return small.centre;
    const parts = large.parts.map((a) => ({ a, b: small, gap: gapOf(a, small) }));
    pending.push(...parts.filter(({ gap }) => gap <= tolerance / 2).sort((p, q) => q.gap - p.gap));
  }
  return undefined;
}
