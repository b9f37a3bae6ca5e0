import type { Random } from "@frac/optim";
import type { Solver, Steps } from "../batch/solver.ts";
import type { Alternative, Estimate, Fit, Warning } from "../result.ts";
import type { Minimum } from "../search/local-fit.ts";
import type { Search } from "../search/search.ts";
import { warningOf, warningsOf } from "../warnings.ts";
import { bootstrapIntervals } from "./bootstrap.ts";
import { chanceOf } from "./comparison.ts";
import { analyse } from "./linear.ts";
import { type Intervals, profileIntervals } from "./profile.ts";

export type IntervalKind = "linear" | "profile" | "bootstrap";

interface Request {
  readonly names: readonly string[];
  readonly intervals: IntervalKind;
  readonly samples: number;
  readonly random: Random;
  /** How many unknowns the simpler model holds fixed. */
  readonly constraints: number;
  /** Gets the linear estimates before any slower intervals are begun. */
  readonly onEstimates: (estimates: Estimate[]) => void;
}

type Assessment = Pick<Fit, "estimates" | "correlations" | "simpler" | "otherMinima" | "warnings">;

/** How far a search's minimum can be trusted. */
export function* assess<Grid>(
  solver: Solver,
  found: Search<Grid>,
  request: Request,
): Steps<Assessment> {
  const { task, minimum, shifts, others, nested } = found;
  const analysis = analyse(task, minimum);
  const linear = analysis.uncertainties.map(
    ({ standardError, plainStandardError, reach }, k): Estimate => {
      const [value, [min, max]] = [minimum.x[k], task.bounds[k]];
      const interval = [Math.max(value - reach, min), Math.min(value + reach, max)] as const;
      return {
        name: request.names[k],
        value,
        standardError,
        plainStandardError,
        interval,
        gridShift: shifts?.[k],
      };
    },
  );
  request.onEstimates(linear);

  let slow: Intervals = { ends: linear.map(({ interval }) => [...interval]) };
  if (request.intervals === "profile")
    slow = yield* profileIntervals(solver, task, minimum, analysis);
  if (request.intervals === "bootstrap")
    slow = yield* bootstrapIntervals(solver, task, minimum, analysis, request);
  const failed = linear.filter(
    (_, k) => request.intervals !== "linear" && slow.ends[k].some(Number.isNaN),
  );
  const estimates = linear.map((estimate, k) =>
    failed.includes(estimate) ? estimate : { ...estimate, interval: slow.ends[k] },
  );

  const alternative = (other: Minimum, constraints: number): Alternative => ({
    status: other.status,
    x: other.x,
    rms: task.misfit.data.rms(other.prediction),
    pValue: chanceOf(task, analysis.noise, minimum, other, constraints),
  });
  const otherMinima = others.map((other) => alternative(other, estimates.length));
  const warnings: Warning[] = warningsOf({ task, minimum, analysis, estimates, otherMinima });
  if (failed.length > 0) {
    const message = (names: string): string =>
      `The ${request.intervals} interval of ${names} could not be completed, so the linear one is given.`;
    warnings.push(warningOf("interval-failed", failed, message));
  }
  if (slow.lower) {
    const values = estimates.map(({ name }, k) => `${name} = ${slow.lower?.x[k].toPrecision(4)}`);
    const message = (): string =>
      `The profile met a better fit than this one (${values.join(", ")}); start from there, or globally.`;
    warnings.push(warningOf("several-minima", estimates, message));
  }
  const simpler = nested && alternative(nested, request.constraints);
  return { estimates, correlations: analysis.correlations, simpler, otherMinima, warnings };
}
