import type { Alternative, Estimate, Warning } from "./result.ts";
import type { Minimum, Task } from "./search/local-fit.ts";
import type { Analysis } from "./uncertainty/linear.ts";

export interface Findings {
  readonly task: Task;
  readonly minimum: Minimum;
  readonly analysis: Analysis;
  readonly estimates: readonly Estimate[];
  readonly otherMinima: readonly Alternative[];
}

/** A fall in deviance that independent noise reaches about once in two thousand fits. */
const CLEAR_EVIDENCE = 12;

const short = (value: number): number => Number(value.toPrecision(3));

function listed(names: readonly string[]): string {
  return names.length < 2 ? names.join() : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

export function warningOf(
  code: Warning["code"],
  about: readonly Estimate[],
  message: (names: string) => string,
): Warning {
  const parameters = about.map(({ name }) => name);
  return { code, message: message(listed(parameters)), parameters };
}

/** Every reason not to take a fit at its word. */
export function warningsOf(findings: Findings): Warning[] {
  return [onBound, notIdentifiable, severalMinima, gridShift, structured, sigmaTooSmall].flatMap(
    (check) => check(findings),
  );
}

function onBound({ task, estimates }: Findings): Warning[] {
  return estimates.flatMap((estimate, k) => {
    const side = task.bounds[k].indexOf(estimate.value);
    if (side < 0 || task.bounds[k][0] === task.bounds[k][1]) return [];
    const message = (name: string): string =>
      `${name} lies on its ${side ? "upper" : "lower"} bound, ${estimate.value}, so its standard ` +
      "error is only a guide; widen the bound if you can, or fix the parameter there.";
    return warningOf("on-bound", [estimate], message);
  });
}

/** A high correlation alone does no harm: it matters once it leaves the values themselves open. */
function notIdentifiable({ task, estimates, analysis }: Findings): Warning[] {
  const { uncertainties, correlations } = analysis;
  const looseness = (k: number): number =>
    estimates[k].standardError / Math.max(Math.abs(estimates[k].value), Math.abs(task.guess[k]));
  const isTangled = (k: number): boolean =>
    looseness(k) > 0.5 && uncertainties[k].entanglement > 30;
  const left = new Set(estimates.keys());
  const warnings: Warning[] = [];
  for (const first of left) {
    const group = [first];
    for (const member of isTangled(first) ? group : []) {
      const partners = [...left].filter(
        (k) => !group.includes(k) && isTangled(k) && Math.abs(correlations[member][k]) > 0.7,
      );
      group.push(...partners);
    }
    for (const member of group) left.delete(member);
    const about = group.sort((a, b) => a - b).map((k) => estimates[k]);
    if (group.length > 1) {
      const message = (names: string): string =>
        `${names} cannot be told apart by these data: a change in one is made up for by the ` +
        "rest; fix one of them, drop a term, or add readings of another kind.";
      warnings.push(warningOf("not-identifiable", about, message));
    } else if (
      about[0].standardError === Infinity ||
      (task.guess[first] !== 0 && looseness(first) > 2)
    ) {
      const message = (name: string): string =>
        `These data say little or nothing about ${name}; fix it, or add readings that depend on it.`;
      warnings.push(warningOf("not-identifiable", about, message));
    }
  }
  return warnings;
}

function severalMinima({ estimates, otherMinima }: Findings): Warning[] {
  if (otherMinima.length === 0) return [];
  const [{ x, rms, pValue }] = otherMinima;
  const differing = estimates.filter(
    ({ value, plainStandardError }, k) => Math.abs(x[k] - value) > (plainStandardError || 0),
  );
  const verdict =
    pValue < 0.05
      ? "fits clearly worse"
      : "fits about as well, so these data cannot choose; narrow the bounds";
  const values = estimates.map(({ name }, k) => `${name} = ${short(x[k])}`).join(", ");
  const message = (): string =>
    `The misfit has several minima. The next (${values}; rms ${short(rms)}) ${verdict}.`;
  return [warningOf("several-minima", differing, message)];
}

function gridShift({ estimates }: Findings): Warning[] {
  const moved = estimates.filter(
    ({ gridShift = 0, standardError }) => gridShift > standardError / 3,
  );
  const message = (names: string): string =>
    `A finer grid would move ${names} by more than a third of the standard error; ` +
    "add the grid shift to the uncertainty, or refine the grid.";
  return moved.length ? [warningOf("grid-shift", moved, message)] : [];
}

function structured({ estimates, analysis }: Findings): Warning[] {
  if (!analysis.noise.some(({ evidence }) => evidence > CLEAR_EVIDENCE)) return [];
  const factor = Math.max(...estimates.map((e) => e.standardError / e.plainStandardError || 1));
  const allowance =
    factor > 1
      ? ` The standard errors allow for it, and are up to ${Number(factor.toPrecision(2))} times the plain ones.`
      : "";
  const message = (): string =>
    "The residuals have structure: neighbours lean the same way, from drift in the instrument " +
    `or from something that the model lacks, which may bias the estimates.${allowance}`;
  return [warningOf("structured-residuals", estimates, message)];
}

function sigmaTooSmall({ task, minimum, estimates }: Findings): Warning[] {
  const spare = minimum.prediction.length - estimates.length;
  const variance = task.misfit.variance(minimum.prediction, estimates.length);
  // Wilson and Hilferty's bound for χ², which honest sigmas pass once in a thousand fits.
  const limit = (1 - 2 / (9 * spare) + 3.09 * Math.sqrt(2 / (9 * spare))) ** 3;
  if (!task.misfit.data.sigmaIsKnown || !(variance > Math.max(limit, 2))) return [];
  const message = (): string =>
    `The residuals are ${short(Math.sqrt(variance))} times the stated sigma, and the standard ` +
    "errors follow the residuals; check sigma and the model.";
  return [warningOf("sigma-too-small", estimates, message)];
}
