/** Viridis (van der Walt and Smith, 2015) at even steps. It reads in grey and to the colour-blind. */
const VIRIDIS = [
  0x440154, 0x482475, 0x414487, 0x355f8d, 0x2a788e, 0x21918c, 0x22a884, 0x44bf70, 0x7ad151,
  0xbddf26, 0xfde725,
];
/** For a set alone: paler with distance. */
const BLUES = [0x9cc7e4, 0x2f7fb8, 0x0b3c68];
const NOT_FINITE = "#c4c9d0";
/** Cells of one shade share a path, so few shades make a small file. */
export const SHADES = 96;

function blend(stops: readonly number[], share: number): string {
  const place =
    (Math.round(Math.min(Math.max(share, 0), 1) * SHADES) / SHADES) * (stops.length - 1);
  const below = Math.min(Math.floor(place), stops.length - 2);
  const channels = [16, 8, 0].map((bits) => {
    const [from, to] = [stops[below], stops[below + 1]].map((stop) => (stop >> bits) & 255);
    return Math.round(from + (place - below) * (to - from));
  });
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

export function valueColour(share: number): string {
  return Number.isFinite(share) ? blend(VIRIDIS, share) : NOT_FINITE;
}

export function depthColour(nearness: number): string {
  return blend(BLUES, nearness);
}

export type Range = readonly [number, number];

/** The least and the greatest of the finite values. */
export function rangeOf(values: ArrayLike<number>): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let k = 0; k < values.length; k++) {
    if (!Number.isFinite(values[k])) continue;
    low = Math.min(low, values[k]);
    high = Math.max(high, values[k]);
  }
  return low <= high ? [low, high] : [0, 0];
}

/** Where a value lies in a range; in the middle, if the range is only rounding. */
export function shareOf(value: number, [low, high]: Range): number {
  if (!Number.isFinite(value)) return Number.NaN;
  // In halves, since the width of a range can overflow.
  const half = high / 2 - low / 2;
  return half > 1e-12 * Math.abs(high) ? (value / 2 - low / 2) / half : 0.5;
}
