import { type SelfSimilarSet, selfSimilarSet } from "./set.ts";

/** The Sierpiński simplex with unit edges: 2 corners give the interval, 3 the gasket, 4 the tetrahedron. */
export function simplex(corners: number): SelfSimilarSet {
  if (!Number.isInteger(corners) || corners < 2) {
    throw new RangeError(`corners must be a whole number, 2 or more, but is ${corners}.`);
  }
  // Corner k stands above the centre of those before it.
  const height = (k: number): number => Math.sqrt((k + 1) / (2 * k));
  const points = Array.from({ length: corners }, (_, k) =>
    Array.from({ length: corners - 1 }, (_, i) =>
      i + 1 > k ? 0 : height(i + 1) / (i + 1 < k ? i + 2 : 1),
    ),
  );
  const maps = points.map((point) => ({ scale: 0.5, shift: point.map((value) => value / 2) }));
  return selfSimilarSet({ maps, corners: points });
}

/** Sierpiński's gasket, on (0, 0), (1, 0) and (½, √3/2). */
export function gasket(): SelfSimilarSet {
  return simplex(3);
}

/** The ready-made sets, by the names that problem files use. */
export const presets: Readonly<Record<string, () => SelfSimilarSet>> = {
  interval: () => simplex(2),
  gasket,
  tetrahedron: () => simplex(4),
};
