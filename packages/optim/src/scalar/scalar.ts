import { MESSAGES, type Status } from "../contract.ts";

/** The options of `minimizeScalar`. */
export interface ScalarOptions {
  /** On x. Default: for a root its own rounding, and for a minimum the square root of that. */
  readonly tolerance?: number;
  /** Default 500. */
  readonly maxEvaluations?: number;
  readonly onProgress?: (progress: Sample & { evaluations: number }) => void;
  readonly signal?: AbortSignal;
}

export interface Sample {
  readonly x: number;
  readonly value: number;
}

/** What `findRoot` and `minimizeScalar` give. */
export interface ScalarResult extends Sample {
  readonly status: ScalarStatus;
  readonly message: string;
  readonly evaluations: number;
}

export type ScalarStatus = Status | "no-bracket" | "discontinuity";

/** A function of one number, with its count and its limits. */
export class Sampler {
  private evaluations = 0;

  constructor(
    private readonly f: (x: number) => number,
    private readonly options: ScalarOptions,
  ) {}

  at(x: number): Sample {
    this.evaluations++;
    return { x, value: this.f(x) };
  }

  /** Reports the best so far, and returns a reason to end, if there is one. */
  check({ x, value }: Sample): Status | undefined {
    const { maxEvaluations = 500, onProgress, signal } = this.options;
    onProgress?.({ x, value, evaluations: this.evaluations });
    if (signal?.aborted) return "aborted";
    return this.evaluations >= maxEvaluations ? "evaluation-limit" : undefined;
  }

  result({ x, value }: Sample, status: ScalarStatus): ScalarResult {
    const messages = {
      ...MESSAGES,
      "no-bracket":
        "The function has the same sign at every point tried; give bounds around a root.",
      discontinuity: "The sign changes here by a jump, a pole or a gap, and not through 0.",
    };
    return { x, value, status, message: messages[status], evaluations: this.evaluations };
  }
}

export function requireInterval([min, max]: readonly [number, number]): void {
  if (!(min <= max && Number.isFinite(max - min))) {
    throw new RangeError(`bounds must be a finite [min, max], but is [${min}, ${max}].`);
  }
}
