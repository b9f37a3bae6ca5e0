/** Three directions: to the right, upwards, and towards the viewer. */
export type View = readonly [number[], number[], number[]];

/** Space is seen from a little above, with z upwards. Further axes each lean a way of their own. */
export function viewOf(axes: number, [turn, tilt]: readonly [number, number] = [14, 14]): View {
  const [[cosTurn, sinTurn], [cosTilt, sinTilt]] = [turn, tilt].map((degrees) =>
    [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180)),
  );
  const inSpace = [
    [cosTurn, -sinTurn * sinTilt, sinTurn * cosTilt],
    [sinTurn, cosTurn * sinTilt, -cosTurn * cosTilt],
    [0, cosTilt, sinTilt],
  ];
  const images = Array.from({ length: axes }, (_, i) => {
    if (axes < 3) return [Number(i === 0), Number(i === 1), 0];
    // The golden angle keeps any number of directions apart.
    return inSpace[i] ?? [Math.cos(2.4 * i), Math.sin(2.4 * i), 0];
  });
  const direction = (k: number): number[] => images.map((image) => image[k]);
  return [direction(0), direction(1), direction(2)];
}

/** The component along a direction of some points, given as one array for each axis. */
export function along(
  direction: readonly number[],
  coordinates: readonly ArrayLike<number>[],
): Float64Array {
  return Float64Array.from(coordinates[0], (_, k) =>
    direction.reduce((sum, share, i) => sum + share * coordinates[i][k], 0),
  );
}

/** Those of some points that are corners of their convex hull, in order: Andrew's monotone chain. */
export function hullOf(points: ArrayLike<number>, x: Float64Array, y: Float64Array): number[] {
  const sorted = Array.from(points).sort((a, b) => x[a] - x[b] || y[a] - y[b]);
  const turnsLeft = (a: number, b: number, c: number): boolean =>
    (x[b] - x[a]) * (y[c] - y[a]) > (y[b] - y[a]) * (x[c] - x[a]);
  const chainOf = (order: readonly number[]): number[] => {
    const chain: number[] = [];
    for (const next of order) {
      while (chain.length > 1 && !turnsLeft(chain[chain.length - 2], chain[chain.length - 1], next))
        chain.pop();
      chain.push(next);
    }
    return chain.slice(0, -1);
  };
  return sorted.length < 3 ? sorted : [...chainOf(sorted), ...chainOf(sorted.reverse())];
}
