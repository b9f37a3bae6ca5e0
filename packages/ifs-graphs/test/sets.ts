import { selfSimilarSet } from "../src/index.ts";

/** The set as a user would type it, to four decimals. */
export function typed({ maps, corners, axes }) {
  const round = (values) => Array.from(values, (value: number) => Number(value.toFixed(4)));
  return selfSimilarSet({
    corners: corners.map(round),
    maps: maps.map(({ scale, matrix, shift }) => ({
      scale: round([scale])[0],
      shift: round(shift),
      rotate: Array.from({ length: axes }, (_, i) =>
        round(matrix.slice(i * axes, (i + 1) * axes).map((entry) => entry / scale)),
      ),
    })),
  });
}

/** Pieces shrunk towards some points. */
export function towards(points, scale, corners = points) {
  const maps = points.map((point) => ({ scale, shift: point.map((x) => (1 - scale) * x) }));
  return selfSimilarSet({ maps, corners });
}

export const SQUARE = [0, 1, 2, 3].map((k) => [k & 1, k >> 1]);
export const CUBE = [0, 1].flatMap((z) => SQUARE.map((point) => [...point, z]));
export const TRIANGLE = [
  [0, 0],
  [1, 0],
  [0.5, Math.sqrt(3) / 2],
];

/** [0, 1], cut at `at`. */
export function unevenInterval(at, weights?) {
  const maps = [{ scale: at }, { scale: 1 - at, shift: [at] }];
  return selfSimilarSet({ maps, corners: [[0], [1]], weights });
}

/** A square cut into one of side ⅔ and five of side ⅓, so that corners lie on sides. */
export function unevenSquare() {
  const small = [
    [2, 0],
    [2, 1],
    [2, 2],
    [1, 2],
    [0, 2],
  ];
  const maps = small.map((place) => ({ scale: 1 / 3, shift: place.map((k) => k / 3) }));
  return selfSimilarSet({ maps: [{ scale: 2 / 3 }, ...maps], corners: SQUARE });
}

/** Koch's curve with a spike of any steepness. */
export function cesaro(degrees) {
  const angle = (degrees * Math.PI) / 180;
  const scale = 1 / (2 + 2 * Math.cos(angle));
  const maps = [
    { scale },
    { scale, rotate: degrees, shift: [scale, 0] },
    { scale, rotate: -degrees, shift: [0.5, scale * Math.sin(angle)] },
    { scale, shift: [1 - scale, 0] },
  ];
  return selfSimilarSet({ maps, corners: SQUARE.slice(0, 2) });
}

/** Heighway's dragon, which fills an area. */
export function dragon() {
  const scale = Math.SQRT1_2;
  return selfSimilarSet({
    maps: [
      { scale, rotate: 45 },
      { scale, rotate: 135, shift: [1, 0] },
    ],
  });
}

/** Hata's own tree, z ↦ c z̄ and z ↦ (1 − |c|²) z̄ + |c|², with its corners c, 0 and 1. */
export function twoMapTree(x = 0.4, y = 0.3) {
  const square = x * x + y * y;
  const maps = [
    { scale: Math.sqrt(square), rotate: (Math.atan2(y, x) * 180) / Math.PI, reflect: true },
    { scale: 1 - square, reflect: true, shift: [square, 0] },
  ];
  return selfSimilarSet({
    maps,
    corners: [
      [x, y],
      [0, 0],
      [1, 0],
    ],
  });
}
