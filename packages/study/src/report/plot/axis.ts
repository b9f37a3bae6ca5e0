import { scaleLinear, scaleLog } from "d3-scale";
import { figure } from "../text.ts";

export type Extent = readonly [number, number];

export interface Axis {
  readonly label: string;
  /** From 0 at the axis's start to 1 at its end. Not finite for a value that has no place. */
  share(value: number): number;
  readonly ticks: readonly { readonly share: number; readonly text: string }[];
}

export interface AxisOptions {
  readonly log?: boolean;
  /** The room left at each end, as a share of the extent. */
  readonly margin?: number;
  readonly ticks?: number;
}

/** The least and the greatest of the values that an axis can show. */
export function extentOf(vectors: readonly ArrayLike<number>[], log = false): Extent {
  let [low, high] = [Infinity, -Infinity];
  for (const vector of vectors) {
    for (let k = 0; k < vector.length; k++) {
      const value = vector[k];
      if (!Number.isFinite(value) || (log && value <= 0)) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return low <= high ? [low, high] : [1, 1];
}

/** Whether an extent is a single value but for rounding. */
export function isPoint([low, high]: Extent): boolean {
  return high - low <= 1e-10 * Math.max(Math.abs(low), Math.abs(high));
}

export function axisOf(label: string, extent: Extent, options: AxisOptions = {}): Axis {
  const { log = false, margin = 0, ticks = 5 } = options;
  const room = Math.abs(extent[0]) / 10 || 1;
  const domain = isPoint(extent) ? [extent[0] - room, extent[1] + room] : extent;
  const scale = log ? scaleLog(domain, [0, 1]) : scaleLinear(domain, [0, 1]);
  const padded = [-margin, 1 + margin].map(scale.invert);
  if (padded.every((end) => Number.isFinite(end) && (!log || end > 0))) scale.domain(padded);
  const values = log ? logTicks(scale.domain(), ticks) : scale.ticks(ticks);
  return {
    label: log ? `${label} (log scale)` : label,
    share: scale,
    ticks: values.map((value) => ({
      share: scale(value),
      text: figure(value, 13).replace(/^-/, "−").replace("e+", "e"),
    })),
  };
}

function logTicks([low, high]: readonly number[], count: number): number[] {
  const decades = Math.log10(high) - Math.log10(low);
  if (decades < 1) return scaleLinear([low, high], [0, 1]).ticks(count);
  const powers = scaleLinear([Math.log10(low) - 1, Math.log10(high)], [0, 1]).ticks(
    Math.min(decades + 1, count + 2),
  );
  return powers
    .filter(Number.isInteger)
    .flatMap((power) => (decades < 2.5 ? [1, 2, 5] : [1]).map((lead) => Number(`${lead}e${power}`)))
    .filter((value) => value >= low && value <= high);
}
