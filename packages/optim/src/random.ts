/** The four words of a generator. They survive JSON. */
export type RandomState = [number, number, number, number];

/**
 * Seeded random numbers, by xoshiro128**: Blackman and Vigna, "Scrambled linear pseudorandom number
 * generators" (2021).
 */
export class Random {
  private readonly words: Uint32Array;

  /** From any safe integer, 0 included, or from a saved state. */
  constructor(seed: number | Readonly<RandomState>) {
    if (typeof seed !== "number") {
      this.words = Uint32Array.from(seed);
      return;
    }
    if (!Number.isSafeInteger(seed))
      throw new RangeError(`seed must be a whole number, but is ${seed}.`);
    // Scrambled, so that neighbouring seeds share nothing.
    const high = scramble(Math.floor(seed / 2 ** 32));
    this.words = Uint32Array.from([1, 2, 3, 4], (k) =>
      scramble(scramble(seed) + Math.imul(k, 0x9e3779b9 + high)),
    );
  }

  get state(): RandomState {
    return Array.from(this.words) as RandomState;
  }

  /** In (0, 1). */
  uniform(): number {
    const { words } = this;
    const result = Math.imul(rotate(Math.imul(words[1], 5), 7), 9) >>> 0;
    const shifted = words[1] << 9;
    words[2] ^= words[0];
    words[3] ^= words[1];
    words[1] ^= words[2];
    words[0] ^= words[3];
    words[2] ^= shifted;
    words[3] = rotate(words[3], 11);
    return (result + 0.5) / 2 ** 32;
  }

  /** Standard normal, by Box and Muller's transform. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** `count` points of the unit cube, one in each of `count` slices along every axis. */
  latinHypercube(count: number, dimension: number): Float64Array[] {
    const points = Array.from({ length: count }, () => new Float64Array(dimension));
    for (let axis = 0; axis < dimension; axis++) {
      for (let k = 0; k < count; k++) {
        const other = Math.floor(this.uniform() * (k + 1));
        points[k][axis] = points[other][axis];
        points[other][axis] = (k + this.uniform()) / count;
      }
    }
    return points;
  }
}

function rotate(word: number, by: number): number {
  return (word << by) | (word >>> (32 - by));
}

function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
