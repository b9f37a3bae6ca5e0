import type { Estimate, Warning } from "../result.ts";
import { blindSpots, deviationsOf, posteriorCovariance } from "./bands.ts";
import type { FunctionEstimate, Recovery } from "./recovery.ts";
import { functionColumns, type Iterate, type Task } from "./task.ts";
import { valuesOf } from "./unknowns.ts";

const REACH = 1.96;

type Assessment = Pick<
  Recovery,
  "functions" | "estimates" | "correlations" | "regularization" | "warnings"
>;

/** The estimates of a recovery, with their uncertainty if it got as far as a linearisation. */
export function assessRecovery(task: Task, { x, last }: Iterate): Assessment {
  const { layout, bounds } = task;
  const { memory = 0 } = task.plateau ?? {};
  // Correlated readings that were not whitened count as fewer.
  const sigma = (last?.solution.sigma ?? Number.NaN) * Math.sqrt((1 + memory) / (1 - memory));
  const covariance =
    last && posteriorCovariance(last.jacobian, last.solution.rows, functionColumns(layout), sigma);
  const within = (j: number, value: number): number =>
    Math.min(Math.max(value, bounds[j][0]), bounds[j][1]);

  const functions = layout.functions.map((block, k): FunctionEstimate => {
    const { name, basis } = block.unknown;
    const values = valuesOf(block, x);
    const bare = {
      name,
      points: basis.support.points,
      axes: basis.support.axes,
      values,
      coefficients: x.slice(block.from, block.to),
    };
    if (!last || !covariance) return bare;
    const deviations = deviationsOf(block, covariance);
    const [lower, upper] = [-REACH, REACH].map((by) =>
      values.map((value, i) => within(block.from, value + by * deviations[i])),
    );
    return {
      ...bare,
      penalty: last.prior.penalties[k],
      band: { lower, upper },
      blind: blindSpots(block, x, last.jacobian, sigma),
    };
  });
  const estimates = layout.scalars.map(({ unknown, from }): Estimate => {
    const spread = Math.sqrt(covariance?.[from][from] ?? Number.NaN);
    const standardError = spread > 1e100 ? Infinity : spread;
    const interval = [
      within(from, x[from] - REACH * standardError),
      within(from, x[from] + REACH * standardError),
    ] as const;
    return {
      name: unknown.name,
      value: x[from],
      standardError,
      plainStandardError: Number.NaN,
      interval,
    };
  });
  if (!last || !covariance) return { functions, estimates, correlations: [], warnings: [] };

  const correlations = layout.scalars.map(({ from: i }) =>
    Float64Array.from(
      layout.scalars,
      ({ from: j }) => covariance[i][j] / Math.sqrt(covariance[i][i]) / Math.sqrt(covariance[j][j]),
    ),
  );
  const { lambda, curve } = last.solution;
  const rule = task.plateau ? "auto" : last.solution.rule;
  const warnings = warningsOf(task, functions, estimates, last.solution.missedNoise);
  return {
    functions,
    estimates,
    correlations,
    warnings,
    regularization: { lambda, rule, sigma: last.solution.sigma, curve: curve() },
  };
}

function warningsOf(
  task: Task,
  functions: FunctionEstimate[],
  estimates: Estimate[],
  missedNoise: boolean,
): Warning[] {
  const warnings: Warning[] = [];
  const warn = (code: Warning["code"], parameters: string[], message: string): unknown =>
    warnings.push({ code, message, parameters });
  const all = [...functions, ...estimates].map(({ name }) => name);
  for (const { name, blind = [], band, values } of functions) {
    const share = blind.length
      ? Math.round((100 * Array.from(blind).filter(Boolean).length) / blind.length)
      : 0;
    const widths = values.map((_, i) => (band ? band.upper[i] - band.lower[i] : 0)).sort();
    const height = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (share >= 10)
      warn(
        "blind-region",
        [name],
        `The data say nothing about ${name} over ${share}% of its range; there it only follows the penalty.`,
      );
    else if (widths[widths.length >> 1] > 2 * height)
      warn(
        "not-identifiable",
        [name],
        `The band of ${name} is wider than ${name} itself; add readings that depend on it.`,
      );
  }
  for (const [k, { name, value, standardError }] of estimates.entries()) {
    const { from } = task.layout.scalars[k];
    if (task.bounds[from].includes(value))
      warn(
        "on-bound",
        [name],
        `${name} lies on its bound, ${value}, so its standard error is only a guide.`,
      );
    if (
      standardError > 0.5 * Math.max(Math.abs(value), Math.abs(task.guess[from])) &&
      task.guess[from] !== 0
    ) {
      warn(
        "not-identifiable",
        [name],
        `${name} cannot be told apart from a change in the other unknowns; fix it, or add readings of another kind.`,
      );
    }
  }
  if (missedNoise)
    warn(
      "sigma-too-small",
      all,
      "No plausible function fits to within the stated sigma, so the noise was estimated from the data; check sigma and the model.",
    );
  if (task.plateau || task.correlation.white < 1) {
    const memory = (task.plateau ?? task.correlation).memory.toFixed(2);
    warn(
      "structured-residuals",
      all,
      `Neighbouring residuals are correlated (${memory}), from drift or from something that the model lacks. The fit and the bands allow for it.`,
    );
  }
  return warnings;
}
