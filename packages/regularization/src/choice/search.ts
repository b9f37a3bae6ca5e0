import type { Path } from "./path.ts";

type Criterion = (parameter: number) => number;

/** A parameter between two others, or one of them when they are as close as is of any use. */
function between(kind: Path["kind"], low: number, high: number): number {
  if (kind === "count") return Math.floor((low + high) / 2);
  return Math.abs(high / low - 1) < 1e-9 ? low : low * Math.sqrt(high / low);
}

/** Closes in on a minimum, from three ascending parameters of which the middle is lowest. */
function descend(kind: Path["kind"], criterion: Criterion, bracket: number[]): number {
  let [low, best, high] = bracket;
  let least = criterion(best);
  for (;;) {
    const trial = [between(kind, low, best), between(kind, best, high)]
      .filter((parameter) => ![low, best, high].includes(parameter))
      .sort((a, b) => Math.abs(b - best) - Math.abs(a - best))[0];
    if (trial === undefined) return best;
    const value = criterion(trial);
    if (value < least) {
      [low, high] = trial < best ? [low, best] : [best, high];
      [best, least] = [trial, value];
    } else {
      [low, high] = trial < best ? [trial, high] : [low, trial];
    }
  }
}

/** How many of the lowest minima of a scan are looked at closely. */
const REFINED = 4;

/** The lowest minimum that is not an end of the scan, if there is one. */
export function innerMinimum(
  kind: Path["kind"],
  criterion: Criterion,
  parameters: readonly number[],
  values: readonly number[],
): number | undefined {
  return [...values.keys()]
    .filter((k) => values[k] < values[k - 1] && values[k] <= values[k + 1])
    .sort((a, b) => values[a] - values[b])
    .slice(0, REFINED)
    .map((k) => descend(kind, criterion, parameters.slice(k - 1, k + 2)))
    .sort((a, b) => criterion(a) - criterion(b))[0];
}

/** The parameter nearest to `fails` at which the criterion is still not positive, as at `holds`. */
export function crossing(
  kind: Path["kind"],
  criterion: Criterion,
  holds: number,
  fails: number,
): number {
  const middle = between(kind, holds, fails);
  if (middle === holds || middle === fails) return holds;
  return criterion(middle) <= 0
    ? crossing(kind, criterion, middle, fails)
    : crossing(kind, criterion, holds, middle);
}
