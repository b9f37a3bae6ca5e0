import type { Row, Timing } from "./record.ts";

/** The numbers by which two answers are compared, with `seconds` to leave out what is not being timed. */
export type Outcome =
  ArrayLike<number> | { readonly answer: ArrayLike<number>; readonly seconds: number };

export interface Contender {
  readonly name: string;
  run(): Outcome | Promise<Outcome>;
}

export interface Comparison {
  /** Short enough for the chart. */
  readonly label: string;
  /** What it needs and this machine lacks, if anything. */
  readonly missing?: string;
  readonly ours: Contender;
  readonly peer: Contender;
  /** The largest difference allowed between the answers, relative to each of the peer's numbers. */
  readonly agreement: number;
  /** The least that the peer's time over ours should be. */
  readonly target?: number;
  readonly rounds: number;
  /** Rounds that are not timed, for code that is compiled as it runs. Default 0. */
  readonly warmUps?: number;
}

export interface Figure {
  readonly label: string;
  readonly value: number;
  readonly unit?: string;
  readonly atLeast?: number;
  readonly atMost?: number;
}

/** What each file of cases/ exports as its default. The file's name is the benchmark's. */
export interface Benchmark {
  readonly title: string;
  run(bench: Bench): void | Promise<void>;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export async function timed(
  side: Contender,
): Promise<{ answer: ArrayLike<number>; seconds: number }> {
  const start = performance.now();
  const outcome = await side.run();
  return "answer" in outcome
    ? outcome
    : { answer: outcome, seconds: (performance.now() - start) / 1000 };
}

export async function medianSeconds(side: Contender, rounds: number): Promise<number> {
  const times: number[] = [];
  while (times.length < rounds) times.push((await timed(side)).seconds);
  return median(times);
}

function differenceOf(ours: ArrayLike<number>, theirs: ArrayLike<number>): number {
  if (ours.length !== theirs.length || ours.length === 0) return Infinity;
  let most = 0;
  for (let k = 0; k < ours.length; k++) {
    if (ours[k] !== theirs[k]) most = Math.max(most, Math.abs(ours[k] / theirs[k] - 1));
  }
  return Number.isNaN(most) ? Infinity : most;
}

function timingOf({ name }: Contender, seconds: readonly number[]): Timing {
  return { name, median: median(seconds), least: Math.min(...seconds), most: Math.max(...seconds) };
}

export class Bench {
  constructor(private readonly report: (row: Row) => void) {}

  /**
   * The two sides take turns, so that a change in the machine's load falls on both. Answers that
   * differ are not timed. Returns the median seconds of both, if there are any.
   */
  async compare(comparison: Comparison): Promise<{ ours: number; peer: number } | undefined> {
    const { label, missing, ours, peer, agreement, target, rounds, warmUps = 0 } = comparison;
    if (missing) return this.missing(label, missing);
    const [mine, theirs]: number[][] = [[], []];
    let difference = 0;
    for (let round = -warmUps; round < rounds; round++) {
      const [first, second] = [await timed(ours), await timed(peer)];
      difference = Math.max(difference, differenceOf(first.answer, second.answer));
      if (difference > agreement) {
        this.report({ kind: "different", label, met: false, difference, allowed: agreement });
        return undefined;
      }
      if (round < 0) continue;
      mine.push(first.seconds);
      theirs.push(second.seconds);
    }
    const ratios = theirs.map((seconds, round) => seconds / mine[round]);
    const ratio = median(theirs) / median(mine);
    this.report({
      ...{
        kind: "comparison",
        label,
        met: ratio >= (target ?? 0),
        rounds,
        difference,
        ratio,
        target,
      },
      ours: timingOf(ours, mine),
      peer: timingOf(peer, theirs),
      spread: [Math.min(...ratios), Math.max(...ratios)],
    });
    return { ours: median(mine), peer: median(theirs) };
  }

  /** A measurement that has no peer. */
  figure({ label, value, unit = "", atLeast, atMost }: Figure): void {
    const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
    this.report({ kind: "figure", label, met, value, unit, atLeast, atMost });
  }

  missing(label: string, needs: string): undefined {
    this.report({ kind: "missing", label, met: true, needs });
  }
}
