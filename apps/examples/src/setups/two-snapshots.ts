import { distance } from "@frac/linalg";

// The model of Wang, Yang and Xu (2019): u_t − Δu = f on (0, π)², from u = φ, with u = 0 on the
// boundary, seen at t = ½ and 1. A field is its values at the nodes of 60 × 60 cells, x fastest.

const { cos, exp, expm1, sin, PI } = Math;
export const CELLS = 60;
export const WIDTH = PI / CELLS;
export const TIMES = [0.5, 1];
export const GAMMA = 0.01;

/** A table over the nodes (i, j), or over the modes sin ix sin jy, that is 0 on its rim. */
export function table(entry: (i: number, j: number) => number): Float64Array {
  return new Float64Array((CELLS + 1) ** 2).map((_, k) => {
    const [i, j] = [k % (CELLS + 1), Math.floor(k / (CELLS + 1))];
    return i % CELLS && j % CELLS ? entry(i, j) : 0;
  });
}

export const placeOf = (i: number, j: number): number => j * (CELLS + 1) + i;

const SINES = table((i, j) => sin(i * j * WIDTH));

/** A field from the amplitudes of its modes. */
export function fieldOf(amplitudes: Float64Array): Float64Array {
  const turned = (values: Float64Array): Float64Array =>
    table((i, j) => {
      let sum = 0;
      for (let k = 1; k < CELLS; k++) sum += SINES[placeOf(k, j)] * values[placeOf(k, i)];
      return sum;
    });
  return turned(turned(amplitudes));
}

/** The sine transform is its own inverse, but for a factor. */
export function amplitudesOf(field: Float64Array): Float64Array {
  return fieldOf(field).map((sum) => sum * (2 / CELLS) ** 2);
}

/** What φ and f, each of amplitude 1 in a mode, leave of it at a time. */
export function response(i: number, j: number, time: number): [number, number] {
  const eigenvalue = i * i + j * j;
  return [exp(-eigenvalue * time), -expm1(-eigenvalue * time) / eigenvalue];
}

export interface Snapshots {
  /** φ and f. */
  readonly truth: Float64Array[];
  readonly prior: Float64Array;
  readonly data: Float64Array[];
}

const mode = (n: number): Float64Array => table((i, j) => Number(i === n && j === n));
const ofPulse = (m: number): number =>
  m > 30 ? 0 : (2 * (cos((m * PI) / 4) - cos((3 * m * PI) / 4))) / (PI * m);

/** One of the two examples, with data from its series. */
export function snapshots(example: number): Snapshots {
  const initial = mode(example);
  const source =
    example === 1 ? mode(1).map((a) => 4 * a) : table((m, n) => ofPulse(m) * ofPulse(n));
  const square = table((...at) => Number(at.every((i) => i >= CELLS / 4 && i <= (3 * CELLS) / 4)));
  const amplitudesAt = (time: number): Float64Array =>
    table((i, j) => {
      const [e, h] = response(i, j, time);
      return e * initial[placeOf(i, j)] + h * source[placeOf(i, j)];
    });
  return {
    truth: [fieldOf(initial), example === 1 ? fieldOf(source) : square],
    prior: table(() => (example === 1 ? 0 : 0.01)),
    data: TIMES.map(amplitudesAt).map(fieldOf),
  };
}

/** The L² errors of φ and f. */
export function errorsOf({ truth }: Snapshots, found: readonly Float64Array[]): number[] {
  return found.map((field, k) => WIDTH * distance(field, truth[k]));
}
