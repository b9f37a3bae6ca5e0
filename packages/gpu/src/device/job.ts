/** One member's run, laid out in single precision for a shader. */
export interface Job {
  readonly size: number;
  readonly steps: number;
  /** What holds for the whole run. */
  readonly constants: Float32Array;
  /** When and where to read; see `packReadings`. */
  readonly schedule: Float32Array;
  readonly readingCount: number;
  /** The state begins with these numbers, and is 0 in the rest. */
  readonly start: Float32Array;
  readonly stateLength: number;
  /** How many numbers each step needs of its own. */
  readonly stepLength: number;
  /** Writes those of the steps from `first` on. A RangeError ends this member's run alone. */
  writeSteps(first: number, count: number, out: Float32Array): void;
}

export interface Outcome {
  /** The steps that were taken. */
  readonly reached: number;
  readonly values: Float32Array;
  readonly isFinite: boolean;
  /** What `writeSteps` objected to. */
  readonly fault?: string;
}

/** Joins numbers and lists, rounding them to single precision. */
export function pack(parts: readonly (number | ArrayLike<number>)[]): Float32Array {
  const lists = parts.map((part) => (typeof part === "number" ? [part] : part));
  const packed = new Float32Array(lists.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const list of lists) {
    packed.set(list, at);
    at += list.length;
  }
  return packed;
}
