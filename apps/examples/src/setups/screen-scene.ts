import { pngOf } from "../png.ts";

type Point = [x: number, y: number, z: number];
type Colour = readonly number[];

export interface Scene {
  /** The middle of the screen, and half the width of the room about it. */
  readonly centre: ArrayLike<number>;
  readonly half: number;
  /** A complex field, as re, im, re, im. Its real part is drawn, and saturates near ±1. */
  fieldAt(points: readonly Point[]): Float64Array;
  /** Along each edge of the room. */
  readonly samples: number;
  /** Points that fill the screen: one array for each axis. */
  readonly dust: readonly Float64Array[];
  readonly width: number;
}

/** Blue through white to red. */
const WAVE = [
  [16, 48, 106],
  [44, 112, 184],
  [146, 192, 224],
  [248, 247, 244],
  [246, 178, 140],
  [208, 76, 58],
  [112, 10, 36],
];
const INK = [20, 22, 30];
/** The picture's rightward and downward directions, in the room. */
const RIGHT = [Math.sin(0.62), Math.cos(0.62), 0];
const DOWN = [0.56 * RIGHT[1], -0.56 * RIGHT[0], -Math.sqrt(1 - 0.56 ** 2)];
/** The room's height over its width. */
const HEIGHT = 0.62;
/** The floor and the two far walls, in half widths: a corner, two edges, and how well it is lit. */
const FACES = [
  { corner: [-1, -1, -HEIGHT], u: [2, 0, 0], v: [0, 2, 0], light: 1 },
  { corner: [-1, -1, -HEIGHT], u: [0, 2, 0], v: [0, 0, 2 * HEIGHT], light: 0.96 },
  { corner: [-1, 1, -HEIGHT], u: [2, 0, 0], v: [0, 0, 2 * HEIGHT], light: 0.9 },
];

function waveColour(value: number): Colour {
  const place = ((Math.tanh(2.2 * value) + 1) / 2) * (WAVE.length - 1);
  const below = Math.min(Math.floor(place), WAVE.length - 2);
  return WAVE[below].map((from, k) => from + (place - below) * (WAVE[below + 1][k] - from));
}

/** The cubic through the four nearest of some samples from 0 to 1: the first's index, and weights. */
function cubic(share: number, samples: number): [number, number[]] {
  const first = Math.min(Math.max(Math.floor(share * (samples - 1)) - 1, 0), samples - 4);
  const [a, b, c, d] = [0, 1, 2, 3].map((k) => share * (samples - 1) - first - k);
  return [first, [(-b * c * d) / 6, (a * c * d) / 2, (-a * b * d) / 2, (a * b * c) / 6]];
}

/** A PNG of the screen afloat in a room, with the field on the floor and on the far walls. */
export function drawScene({ centre, half, fieldAt, samples, dust, width }: Scene): Uint8Array {
  const height = Math.round(0.94 * width);
  const data = new Uint8ClampedArray(3 * width * height).fill(255);
  const project = (point: readonly number[]): number[] =>
    [RIGHT, DOWN].map((axis) => 0.34 * width * axis.reduce((sum, a, k) => sum + a * point[k], 0));

  for (const { corner, u, v, light } of FACES) {
    const points = Array.from({ length: samples ** 2 }, (_, k) => {
      const [s, t] = [Math.floor(k / samples), k % samples].map((n) => n / (samples - 1));
      return corner.map((c, i) => (centre[i] ?? 0) + half * (c + s * u[i] + t * v[i])) as Point;
    });
    const field = fieldAt(points);
    const [[x0, y0], [ux, uy], [vx, vy]] = [corner, u, v].map(project);
    const area = ux * vy - uy * vx;
    for (let pixel = 0; pixel < width * height; pixel++) {
      const x = (pixel % width) - width / 2 - x0;
      const y = Math.floor(pixel / width) - height / 2 - y0;
      const [s, t] = [(x * vy - y * vx) / area, (y * ux - x * uy) / area];
      if (s < 0 || s > 1 || t < 0 || t > 1) continue;
      const [[row, down], [column, across]] = [cubic(s, samples), cubic(t, samples)];
      let value = 0;
      for (let i = 0; i < 4; i++) {
        for (let j = 0; j < 4; j++)
          value += down[i] * across[j] * field[2 * ((row + i) * samples + column + j)];
      }
      data.set(
        waveColour(value).map((channel) => light * channel),
        3 * pixel,
      );
    }
  }

  // Each pixel is inked by how many of its 4 × 4 parts the screen meets.
  const met = new Uint16Array(width * height);
  const [[xx, xy], [yx, yy]] = [project([1 / half, 0, 0]), project([0, 1 / half, 0])];
  for (let k = 0; k < dust[0].length; k++) {
    const [dx, dy] = [dust[0][k] - centre[0], dust[1][k] - centre[1]];
    const x = Math.floor(4 * (width / 2 + dx * xx + dy * yx));
    const y = Math.floor(4 * (height / 2 + dx * xy + dy * yy));
    met[(y >> 2) * width + (x >> 2)] |= 1 << (4 * (y & 3) + (x & 3));
  }
  for (const [pixel, parts] of met.entries()) {
    if (parts === 0) continue;
    const cover = Math.min(parts.toString(2).replaceAll("0", "").length / 11, 1);
    for (let k = 0; k < 3; k++) data[3 * pixel + k] += cover * (INK[k] - data[3 * pixel + k]);
  }
  const colours = [0, 1, 2].map((k) =>
    new Float64Array(width * height).map((_, pixel) => data[3 * pixel + k] / 255),
  );
  return pngOf({ shape: [height, width], colours });
}
