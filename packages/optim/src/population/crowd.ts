import { widthsOf } from "../box.ts";
import type { Status } from "../contract.ts";
import type { Member, World } from "./population.ts";

/** Points all over the box, the first of them the start if there is one. */
export function scatter(
  { box, random }: World,
  name: string,
  count: number,
  start?: Float64Array,
): number[][] {
  const widths = widthsOf(box, name);
  const points = random
    .latinHypercube(count, widths.length)
    .map((unit) => Array.from(unit, (share, i) => box.lower[i] + share * widths[i]));
  if (start) points[0] = Array.from(start);
  return points;
}

/** The best value when it last fell by more than round-off, and the generations since. */
export interface Patience {
  record: number;
  idle: number;
}

/**
 * Converged once the members have drawn together, or once the best has long stood still with others
 * close around it. If it stands alone, the search has only stalled.
 */
export function verdictOn(
  members: readonly Member[],
  patience: Patience,
  { box, tolerance }: World,
): Status | undefined {
  const best = members.reduce((lowest, member) => (member.value < lowest.value ? member : lowest));
  const near = (share: number): number =>
    members.filter(({ x }) =>
      x.every((value, i) => Math.abs(value - best.x[i]) <= share * (box.upper[i] - box.lower[i])),
    ).length;
  const fell = patience.record - best.value > 1e-13 * Math.abs(best.value);
  patience.idle = fell ? 0 : patience.idle + 1;
  if (fell) patience.record = best.value;
  if (tolerance === 0) return undefined;
  if (near(tolerance) > 0.75 * members.length) return "converged";
  if (patience.idle < 100 + 10 * best.x.length) return undefined;
  return near(1e-4) >= Math.max(2, members.length / 10) ? "converged" : "stalled";
}
