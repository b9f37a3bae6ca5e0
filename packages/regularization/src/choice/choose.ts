import { distance } from "@frac/linalg";
import { statedSigma } from "../noise.ts";
import { norm, requirePositive } from "../problem.ts";
import {
  type ChoiceCurve,
  MESSAGES,
  type NoiseOptions,
  type RegularizationStatus,
} from "../result.ts";
import type { Spectrum } from "../spectrum/spectrum.ts";
import type { ChoiceRule, Path, Solution } from "./path.ts";
import { crossing, innerMinimum } from "./search.ts";
import { inferSignal } from "./signal.ts";

export interface RuleOptions extends NoiseOptions {
  /**
   * The discrepancy principle aims at this times the norm of the noise. Default 1.01; with `sigma`,
   * at least 1 + √(2 / readings), since that norm is then known only to within its scatter.
   */
  readonly safety?: number;
}

export interface Choice {
  readonly parameter: number;
  readonly status: RegularizationStatus;
  readonly message: string;
  readonly sigma?: number;
  readonly curve?: ChoiceCurve;
}

type Verdict = Pick<Choice, "parameter" | "status" | "message">;
type Criterion = (parameter: number, solution?: Solution) => number;

const verdict = (
  parameter: number,
  status: RegularizationStatus,
  message = MESSAGES[status],
): Verdict => ({
  parameter,
  status,
  message,
});

const EDGE = "The best parameter is on the edge of the range searched:";
const ROUGH = `${EDGE} the rule asks for no regularisation. If the data are noisy, give sigma.`;
const SMOOTH = `${EDGE} the rule takes all that the penalty acts on for noise.`;
const NO_CORNER = "The L-curve has no corner within the range searched; try another rule.";

/** Throws for bad options before any work is done. */
export function checkRuleOptions(options: RuleOptions): void {
  statedSigma(options, 1);
  if (options.safety !== undefined) requirePositive("safety", options.safety);
}

/** Whether a rule has to know how many singular values lie where. */
export function needsDensity(rule: number | ChoiceRule, options: RuleOptions): boolean {
  if (rule === "discrepancy") return statedSigma(options, 1) === undefined;
  return rule === "auto" || rule === "gcv";
}

function criterionOf(
  rule: ChoiceRule,
  path: Path,
  spectrum: Spectrum,
  options: RuleOptions,
): { criterion: Criterion; sigma?: number } {
  const of =
    (measure: (solution: Solution) => number): Criterion =>
    (parameter, solution = path.at(parameter)) =>
      measure(solution);
  const { allReadings } = spectrum;
  const stated = statedSigma(options, allReadings);
  switch (rule) {
    case "auto": {
      const { expected, sigma } = inferSignal(spectrum, stated);
      return { criterion: of(({ y }) => distance(y, expected)), sigma };
    }
    case "discrepancy": {
      const sigma = stated ?? inferSignal(spectrum).sigma;
      const scatter = options.sigma ? Math.sqrt(2 / allReadings) : 0;
      const { safety = 1 + Math.max(scatter, 0.01) } = options;
      const target = safety * sigma * Math.sqrt(allReadings);
      return { criterion: of(({ residualNorm }) => residualNorm - target), sigma };
    }
    case "gcv": {
      const score = ({ residualNorm, freedom }: Solution): number =>
        freedom > 0 ? (residualNorm / freedom) ** 2 : Infinity;
      return { criterion: of(score), sigma: stated };
    }
    case "l-curve": {
      const { curvature } = path;
      // Separate points have no curvature; the product is least where the slope passes −1.
      const product = of(({ y, residualNorm }) => norm(y) * residualNorm);
      return {
        criterion: curvature ? (parameter) => -curvature(parameter) : product,
        sigma: stated,
      };
    }
    case "quasi-optimality":
      return { criterion: (parameter) => path.change(parameter), sigma: stated };
  }
}

/** The most regularised solution that fits to within the noise. */
function firstFit(
  path: Path,
  criterion: Criterion,
  parameters: number[],
  values: number[],
): Verdict {
  const order = path.kind === "count" ? [...values.keys()] : [...values.keys()].reverse();
  const first = order.findIndex((k) => values[k] <= 0);
  if (first < 0) return verdict(parameters[order[order.length - 1]], "noise-not-reached");
  const holds = parameters[order[first]];
  if (first === 0) return verdict(holds, "edge", SMOOTH);
  return verdict(crossing(path.kind, criterion, holds, parameters[order[first - 1]]), "converged");
}

function least(
  rule: ChoiceRule,
  path: Path,
  criterion: Criterion,
  parameters: number[],
  values: number[],
): Verdict {
  const inner = innerMinimum(path.kind, criterion, parameters, values);
  const last = values.length - 1;
  const [smooth, rough] = path.kind === "count" ? [0, last] : [last, 0];
  // Round-off makes minima on a plateau, and they must not pass for better than its end.
  const beats = (value: number, end: number): boolean => value < end - 1e-10 * Math.abs(value);
  if (rule === "l-curve" && !path.curvature) {
    // The product falls to 0 at the ends, whatever the data.
    if (inner !== undefined) return verdict(inner, "converged");
    return verdict(parameters[Math.min(1, last)], "edge", NO_CORNER);
  }
  const end = beats(values[smooth], values[rough]) ? smooth : rough;
  if (inner !== undefined && beats(criterion(inner), values[end])) {
    if (rule !== "l-curve" || criterion(inner) < 0) return verdict(inner, "converged");
    return verdict(inner, "edge", NO_CORNER);
  }
  if (rule === "l-curve" || rule === "quasi-optimality") return verdict(parameters[end], "edge");
  return verdict(parameters[end], "edge", end === smooth ? SMOOTH : ROUGH);
}

/** The parameter that a rule picks on a path, from a scan of its whole range. */
export function choose(
  rule: ChoiceRule,
  path: Path,
  spectrum: Spectrum,
  options: RuleOptions,
): Choice {
  const { criterion, sigma } = criterionOf(rule, path, spectrum, options);
  const parameters = path.candidates(rule);
  const values: number[] = [];
  const residualNorm = new Float64Array(parameters.length);
  const penaltyNorm = new Float64Array(parameters.length);
  for (const [k, parameter] of parameters.entries()) {
    const solution = path.at(parameter);
    values.push(criterion(parameter, solution));
    residualNorm[k] = solution.residualNorm;
    penaltyNorm[k] = norm(solution.y);
  }
  let chosen =
    rule === "discrepancy"
      ? firstFit(path, criterion, parameters, values)
      : least(rule, path, criterion, parameters, values);
  if (sigma === 0) chosen = verdict(chosen.parameter, "edge", ROUGH);
  const parameter = Float64Array.from(parameters);
  const curve = { parameter, residualNorm, penaltyNorm, criterion: Float64Array.from(values) };
  return { ...chosen, ...(sigma ? { sigma } : {}), curve };
}
