import type { Run, Stop } from "./run.ts";

/** Shares of the whole time. The longest step keeps a quiet start from hiding a later load. */
const LONGEST = 1 / 32;
const SHORTEST_FIRST = 1e-100;
const FIRST_SHOWN = 1e-90;

/** Takes steps whose estimated error meets the tolerance. */
export function takeAdaptiveSteps(run: Run): Stop | undefined {
  const { end } = run.problem;
  let wanted = 0;
  for (let shown = 0, rejected = false; shown < end; ) {
    const stop = run.halt();
    if (stop) return stop;
    const { origin, elapsed, landing } = run;
    const isFirst = elapsed === 0;
    if (isFirst && !rejected) wanted = 1e-4 * (run.horizon - origin);
    const left = landing - origin - elapsed;
    const lands = left <= 1.05 * wanted;
    const step = lands ? left : Math.min(wanted, left / 2);
    // Two asked times can be too close for the clock to tell apart.
    if (step <= 0) {
      run.arrive(landing);
      if (landing === end) break;
      continue;
    }

    const failure = run.attempt(step);
    const error = failure ? Infinity : run.stepper.error();
    // At an order near 0 no first step is short enough, but its error soon fades, unseen.
    const excused = !failure && isFirst && step <= SHORTEST_FIRST * end;
    if (!(error <= 1 || excused)) {
      // The error of a first step falls only like a small power of its length.
      const shrink = isFirst ? Math.max(0.3 / error, 1e-3) : Math.max(0.8 * error ** -0.3, 0.25);
      wanted = step * (shrink || 0.25);
      rejected = true;
      if (run.isTiny(wanted)) return run.diagnose(failure);
      continue;
    }

    run.accept(step, lands ? landing - origin : elapsed + step);
    const time = lands ? landing : origin + run.elapsed;
    if (lands) run.arrive(time);
    if (time > shown && (lands || (time > FIRST_SHOWN * end && time < landing))) {
      run.report(time);
      shown = time;
    }
    const growth = Math.min(0.85 * Math.min(error, 1) ** -0.25, rejected ? 1 : 4);
    // A step that stays as it is keeps its weights and factors.
    if (growth < 0.95) wanted = step * growth;
    else if (growth > 1.25) wanted = Math.min(Math.max(wanted, step * growth), LONGEST * end);
    if (!lands && run.isTiny(wanted)) return run.diagnose(undefined);
    rejected = false;
  }
  return undefined;
}
