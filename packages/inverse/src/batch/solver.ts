import { lockstep } from "@frac/optim/internal";
import type { Model } from "../model.ts";
import type { Answer, Checkpoint } from "./backend.ts";

export interface Request {
  readonly solver: Solver;
  readonly x: Float64Array;
}

/**
 * Work that yields the solves that it needs. One driver answers at once and another awaits a back
 * end, and both give the same outcome.
 */
export type Steps<Outcome> = Generator<Request[], Outcome, Answer[]>;

/** What all the solvers of one fit share. */
export interface Context {
  readonly counts: { solves: number; roughSolves: number };
  /** How many independent searches go side by side. */
  readonly width: number;
  /** Whether there is a faster, less exact back end. */
  readonly hasRough?: boolean;
  readonly checkpoint?: Checkpoint;
  readonly signal?: AbortSignal;
}

export function plainContext(): Context {
  return { counts: { solves: 0, roughSolves: 0 }, width: 1 };
}

/** A model on one grid, as a search asks it. */
export class Solver<Grid = unknown> {
  private name: string | undefined;

  constructor(
    readonly model: Model,
    readonly grid: Grid,
    private readonly context: Context,
    readonly isRough = false,
  ) {}

  /** For predictions that are only ranked, and so may be made in single precision. */
  get rough(): Solver<Grid> {
    return new Solver(this.model, this.grid, this.context, this.context.hasRough);
  }

  *attempt(points: readonly Float64Array[]): Steps<Answer[]> {
    this.count(points.length);
    const known = points.map((x) => this.context.checkpoint?.get(this.keyOf(x.join())));
    const missing = points.filter((_, k) => known[k] === undefined);
    const answers = missing.length ? yield missing.map((x) => ({ solver: this, x })) : [];
    for (const [k, x] of missing.entries()) this.keep(() => x.join(), answers[k]);
    let taken = 0;
    return known.map((answer) => (answer === undefined ? answers[taken++] : answer));
  }

  /** A back end only tells that a solve failed. Repeating it here throws the model's own error. */
  *predict(x: Float64Array): Steps<Float64Array> {
    const [answer] = yield* this.attempt([x]);
    return answer ?? Float64Array.from(this.model.predict(x));
  }

  /** Independent pieces of work, whose solves share batches. */
  together<Outcome>(all: Iterable<Steps<Outcome>>): Steps<Outcome[]> {
    return lockstep(all, this.context.width);
  }

  /** For work that comes by the thousand: a checkpoint keeps its few numbers, and not its solves. */
  *summary(name: string, work: (solver: Solver<Grid>) => Steps<number[]>): Steps<number[]> {
    const known = this.context.checkpoint?.get(this.keyOf(name));
    if (known) {
      this.count(known[0]);
      return Array.from(known.subarray(1));
    }
    const counts = { solves: 0, roughSolves: 0 };
    const own = { ...this.context, counts, checkpoint: undefined };
    const outcome = yield* work(new Solver(this.model, this.grid, own, this.isRough));
    this.count(counts.solves);
    this.keep(() => name, Float64Array.of(counts.solves, ...outcome));
    return outcome;
  }

  private count(solves: number): void {
    this.context.counts.solves += solves;
    if (this.isRough) this.context.counts.roughSolves += solves;
  }

  /** What was cut short looks like a failure, and must be done again. */
  private keep(name: () => string, value: Answer): void {
    if (!this.context.signal?.aborted) this.context.checkpoint?.set(this.keyOf(name()), value);
  }

  private keyOf(name: string): string {
    this.name ??= `${JSON.stringify(this.grid ?? null)}${this.isRough ? " rough" : ""}`;
    return `${this.name} ${name}`;
  }
}

/** The outcome as a list of one, or none if the model cannot be solved where the work begins. */
export function* ifSolvable<Outcome>(work: Steps<Outcome>): Steps<Outcome[]> {
  try {
    return [yield* work];
  } catch {
    return [];
  }
}
