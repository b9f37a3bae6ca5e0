import type { Box } from "./box.ts";
import { type SearchOptions, type Status, shouldStop } from "./contract.ts";

/** What a method asks of the driver: the values at some points, or the gradient at one. */
export type Request = readonly Float64Array[] | Float64Array;

/**
 * A method is a generator that yields its requests, so that one driver can answer them at once and
 * another can await them, and a whole generation is always one batch.
 */
export type Steps<Outcome> = Generator<Request, Outcome, Float64Array>;

/** A way to minimise, to be passed to `minimize`. */
export interface Method {
  /** @internal */
  run(search: Search, start: Float64Array | undefined): Steps<Status>;
  readonly name: string;
}

/** The options that every method of `minimize` reads. */
export interface Settings extends SearchOptions {
  readonly gradient?: unknown;
  /** The inner product in which `gradient` is the gradient, as for a function on a grid. */
  readonly inner?: (a: Float64Array, b: Float64Array) => number;
  /** On the gradient, relative to its first size, or on the spread of the points. Default 1e-8. */
  readonly tolerance?: number;
  /** The relative accuracy of the values, which sets the difference steps. Default 2e-16. */
  readonly precision?: number;
}

/** A point with the function's value there. */
export interface Point {
  readonly x: Float64Array;
  readonly value: number;
}

/** Unwinds a method from wherever it is. */
export class Halt {
  constructor(readonly status: Status) {}
}

/** What all methods share: the box, the counts, the limits and the best point. */
export class Search {
  best: Point | undefined;
  evaluations = 0;
  iterations = 0;
  /** The distinct minima that a multi-start met. */
  minima: Point[] | undefined;
  /** The best since a multi-start last cleared it. */
  latest: Point | undefined;
  /** The best of all that were evaluated, for a search that ends before its first report. */
  seen: Point | undefined;

  constructor(
    readonly box: Box,
    readonly settings: Settings,
  ) {}

  /** Whatever is not finite comes back as Infinity, and so is never preferred. */
  *values(points: readonly Float64Array[]): Steps<Float64Array> {
    const { maxEvaluations = Infinity, signal } = this.settings;
    if (signal?.aborted) throw new Halt("aborted");
    const cut = this.evaluations + points.length > maxEvaluations;
    if (cut && (this.seen || this.evaluations >= maxEvaluations))
      throw new Halt("evaluation-limit");
    const batch = cut ? points.slice(0, maxEvaluations - this.evaluations) : points;
    const values = yield batch.map((x) => x.slice());
    this.evaluations += batch.length;
    for (const [k, x] of batch.entries()) {
      if (!Number.isFinite(values[k])) values[k] = Infinity;
      if (!this.seen || values[k] < this.seen.value) this.seen = { x, value: values[k] };
    }
    if (cut) throw new Halt("evaluation-limit");
    return values;
  }

  *value(x: Float64Array): Steps<number> {
    return (yield* this.values([x]))[0];
  }

  /** Records a method's point after its own iteration `count`, which is 0 at its start. */
  report(count: number, { x, value }: Point): void {
    if (count > 0) this.iterations++;
    if (!this.best || value <= this.best.value) this.best = { x, value };
    if (!this.latest || value <= this.latest.value) this.latest = { x, value };
    const { settings, best, iterations, evaluations } = this;
    if (!settings.onProgress && !settings.stop) return;
    const progress = {
      x: best.x.slice(),
      value: best.value,
      current: x.slice(),
      iterations,
      evaluations,
    };
    settings.onProgress?.(progress);
    if (shouldStop(settings, progress)) throw new Halt("stopped");
  }
}

/** Without a start, a local method takes the middle of the box. */
export function startOrMiddle(
  { lower, upper }: Box,
  start: Float64Array | undefined,
): Float64Array {
  const x = start ?? lower.map((min, i) => min / 2 + upper[i] / 2);
  if (x.every(Number.isFinite)) return x;
  throw new RangeError("start is needed where the bounds are not finite.");
}
