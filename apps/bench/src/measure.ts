import { spawnSync } from "node:child_process";

/** One side of a comparison. It returns the numbers by which the two answers are compared. */
export interface Contender {
  readonly name: string;
  /** It may give its own `seconds`, to leave out what is not being compared. */
  run(): number[] | { answer: number[]; seconds: number };
}

export interface Comparison {
  readonly description: string;
  /** Why it cannot run on this machine, if so. */
  missing?(): string | undefined;
  readonly ours: Contender;
  readonly peer: Contender;
  /** The largest relative difference allowed between the answers. */
  readonly agreement: number;
  /** The least that the peer's time over ours should be. */
  readonly target: number;
  readonly rounds: number;
}

export interface Measurement {
  /** Median seconds. */
  readonly ours: number;
  readonly peer: number;
  readonly difference: number;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The two sides take turns, so that a change in the machine's load falls on both. */
export function measure({
  ours,
  peer,
  rounds,
}: Pick<Comparison, "ours" | "peer" | "rounds">): Measurement {
  const times: number[][] = [[], []];
  let difference = 0;
  for (let round = 0; round < rounds; round++) {
    const [mine, theirs] = [ours, peer].map((side, k) => {
      const start = performance.now();
      const outcome = side.run();
      const elapsed = (performance.now() - start) / 1000;
      const { answer, seconds } = Array.isArray(outcome)
        ? { answer: outcome, seconds: elapsed }
        : outcome;
      times[k].push(seconds);
      return answer;
    });
    difference = Math.max(difference, ...theirs.map((value, k) => Math.abs(mine[k] / value - 1)));
  }
  return { ours: median(times[0]), peer: median(times[1]), difference };
}

/** Times work by the processor's clock, which other load on the machine disturbs less. */
export function processorSeconds(work: () => number[]): { answer: number[]; seconds: number } {
  const before = process.cpuUsage();
  const answer = work();
  const { user, system } = process.cpuUsage(before);
  return { answer, seconds: (user + system) / 1e6 };
}

/** Runs a program to its end, and parses the JSON that it prints. */
export function jsonFrom<Output>(program: string, args: readonly string[]): Output {
  // Where these are set, they hold NumPy back to slower kernels.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const { status, stdout, stderr } = spawnSync(program, args, {
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${stderr}`);
  return JSON.parse(stdout);
}

/** Measures and prints a comparison. False if the answers differ or the target is missed. */
export function compare(comparison: Comparison): boolean {
  const { description, ours, peer, agreement, target } = comparison;
  console.log(description);
  const missing = comparison.missing?.();
  if (missing) {
    console.log(`  not measured: it needs ${missing}`);
    return true;
  }
  const times = measure(comparison);
  const ratio = times.peer / times.ours;
  console.log(`  answers differ by ${times.difference.toExponential(1)} (allowed: ${agreement})`);
  console.log(`  ${ours.name} ${times.ours.toFixed(3)} s, ${peer.name} ${times.peer.toFixed(3)} s`);
  console.log(`  ${ratio.toFixed(1)} times as fast (target: ${target})`);
  return times.difference <= agreement && ratio >= target;
}
