import type { Run, Stop } from "./run.ts";

/** The share of the way to the next break in which steps are divided. */
const LAYER = 1 / 16;
/** In steps. A longer layer would gain nothing over round-off. */
const LONGEST_LAYER = 128;

/** Takes even or graded steps, split at breaks and at the times asked for. */
export function takeGivenSteps(run: Run, steps: number): Stop | undefined {
  const { end, grading, equations } = run.problem;
  const even = end / steps;
  const lowest = equations.reduce((least, { terms }) => Math.min(least, terms[0].order), 0.5);
  const power = Math.min(2 / lowest, 8);
  for (let n = 1, time = 0; n <= steps; ) {
    const next = end * (grading === 1 ? n / steps : (n / steps) ** grading);
    const target = Math.min(next, run.landing);
    // Steps that differ only by round-off share their weights.
    const isEven = Math.abs(target - time - even) <= 4 * Number.EPSILON * target;
    const stop = cross(run, isEven ? even : target - time, even, power);
    if (stop) return stop;
    time = target;
    run.elapsed = time - run.origin;
    run.arrive(time);
    if (time === next) {
      run.report(time);
      n++;
    }
  }
  return undefined;
}

/** Crosses a step in parts of length / 2^k, so that runs of parts share weights and factors. */
function cross(run: Run, length: number, even: number, power: number): Stop | undefined {
  const start = run.elapsed;
  for (let done = 0, share = 1; done < 1; ) {
    const longest = longestPart(run, even, power);
    while (share * length > longest) share /= 2;
    const stop = run.halt();
    if (stop) return stop;
    const failure = run.attempt(share * length);
    if (failure) {
      share /= 2;
      if (run.isTiny(share * length)) return run.diagnose(failure);
    } else {
      done += share;
      run.accept(share * length, start + done * length);
      if (done < 1 && done % (2 * share) === 0) share *= 2;
    }
  }
  return undefined;
}

/**
 * The solution leaves 0 and each break like t^α. Parts as on the mesh t_n ∝ n^power keep the full
 * order there, for at most some 200 · power more steps.
 */
function longestPart({ elapsed, origin, horizon }: Run, even: number, power: number): number {
  const layer = Math.min(LAYER * (horizon - origin), LONGEST_LAYER * even);
  if (elapsed >= layer) return elapsed / 2;
  const first = layer * Math.min((even / layer) ** power, 2 ** -20);
  return Math.max(first, Math.min(even * (elapsed / layer) ** (1 - 1 / power), elapsed / 2));
}
