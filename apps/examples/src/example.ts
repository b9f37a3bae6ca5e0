/** One number of an example, beside what it should be. */
export interface Figure {
  readonly label: string;
  readonly ours: number;
  /** As the paper prints it, if it does. */
  readonly paper?: number;
  /** From a closed form or an independent computation, with the absolute tolerance that is tested. */
  readonly expected?: readonly [value: number, tolerance: number];
}

export interface Outcome {
  readonly figures: readonly Figure[];
  /** What there is to say about this run, such as which data it found. */
  readonly notes?: readonly string[];
  /** Text or bytes by file name. Drawn only when they are asked for. */
  readonly pictures?: () => Readonly<Record<string, string | Uint8Array>>;
}

export interface RunOptions {
  /** The tests ask for a `brief` run. An example that then does less says so in `corrections`. */
  readonly brief: boolean;
  /** The path of the user's own file, for an example that `takes` one. */
  readonly input?: string;
  /** Told what a long run is doing. */
  readonly onProgress?: (activity: string) => void;
}

/** What each file of papers/ exports as its default. The file's name is the example's. */
export interface Example {
  readonly title: string;
  /** Authors, title and year. Absent for what no paper did. */
  readonly citation?: string;
  /** Where we depart from the paper, and which of its figures cannot be reproduced, and why. */
  readonly corrections?: readonly string[];
  /** The kind of file that `--input` may name. */
  readonly takes?: string;
  run(options: RunOptions): Outcome | Promise<Outcome>;
}

export function isMet({ ours, expected }: Figure): boolean {
  return !expected || Math.abs(ours - expected[0]) <= expected[1];
}

/** An expected value with a relative tolerance. */
export function within(value: number, share: number): readonly [number, number] {
  return [value, share * Math.abs(value)];
}
