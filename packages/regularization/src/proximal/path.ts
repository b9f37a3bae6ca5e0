import { checkRuleOptions, type RuleOptions } from "../choice/choose.ts";
import { estimateNoise, statedSigma } from "../noise.ts";
import { requirePositive } from "../problem.ts";
import type { ChoiceCurve, RegularizationStatus } from "../result.ts";
import { largest, type Misfit } from "./misfit.ts";
import type { OptimalResult, Solution, Stopping } from "./stopping.ts";

/** A minimiser of misfit plus penalty, with the λ that was used. */
export interface PenalizedResult extends OptimalResult {
  readonly lambda: number;
  /** The noise of one reading that the discrepancy principle went by, stated or estimated. */
  readonly sigma?: number;
}

/** The solution at one λ. */
export interface Fit extends Solution {
  readonly lambda: number;
  readonly penaltyNorm: number;
  /** What to compare with the noise, if not residualNorm. */
  readonly discrepancy?: number;
}

export interface Choice extends Fit {
  readonly curve?: ChoiceCurve;
  readonly sigma?: number;
}

/** The solutions of a problem as λ varies. Each solve starts from the one before. */
export interface Path {
  solve(lambda: number): Fit;
  readonly start: number;
  readonly highest: number;
  readonly lowest: number;
  /** From one λ to the next smaller. */
  readonly factor: number;
}

export interface NoiseLevel {
  readonly sigma: number;
  /** The norm that the residual should have. */
  readonly target: number;
  /** How much larger than the target the norm of the errors may well be, as a share. */
  readonly doubt: number;
}

/** The noise as stated, or else as estimated from the data. */
export function noiseLevel({ data, readings }: Misfit, options: RuleOptions): NoiseLevel {
  const stated = statedSigma(options, readings.length);
  // Data with no noise at all still need a target that a solve to a tolerance can meet.
  const sigma =
    stated ?? Math.max(estimateNoise(readings.map((i) => data[i])), 1e-5 * largest(data));
  const root = Math.sqrt(readings.length);
  // The norm of m normal errors scatters by 0.7/√m of itself, and an estimate of σ by twice that.
  // A target that is too low does far more harm than one too high, hence the margin.
  const margin = options.noise ? 0 : (stated ? Math.SQRT2 : 2) / root;
  const { safety = 1 + Math.max(margin, 0.01) } = options;
  return { sigma, target: safety * sigma * root, doubt: stated ? 0 : 3 / root };
}

/** The λ or the rule that the options ask for. `rules[0]` is the default without a noise level. */
export function chosenLambda<Rule extends string>(
  options: RuleOptions & { readonly lambda?: number | "auto" | Rule },
  rules: readonly Rule[],
): number | Rule | "discrepancy" {
  checkRuleOptions(options);
  const { lambda = "auto" } = options;
  if (lambda === "auto") return statedSigma(options, 1) ? "discrepancy" : rules[0];
  if (typeof lambda === "number") {
    if (lambda !== 0) requirePositive("lambda", lambda);
  } else if (!rules.includes(lambda as Rule)) {
    throw new RangeError(
      `lambda must be a number, "auto" or "${rules.join('" or "')}", but is ${lambda}.`,
    );
  }
  return lambda;
}

/** The largest λ on the path that fits to within the noise, after so many halvings of the last step. */
export function byDiscrepancy(
  path: Path,
  { sigma, target, doubt }: NoiseLevel,
  halvings: number,
): Choice {
  const fits: Fit[] = [];
  const visit = (lambda: number): Fit => fits[fits.push(path.solve(lambda)) - 1];
  const size = (fit: Fit): number => fit.discrepancy ?? fit.residualNorm;
  const choose = (fit: Fit, status: RegularizationStatus = fit.status): Choice => {
    const curve = curveOf(
      fits,
      fits.map((each) => each.lambda),
      fits.map((each) => size(each) - target),
    );
    return { ...fit, status, sigma, curve };
  };

  let fit = visit(path.start);
  let tight: Fit | undefined;
  while (fit.status === "converged" && size(fit) <= target) {
    if (fit.lambda >= path.highest) return choose(fit, "edge");
    tight = fit;
    fit = visit(Math.min(fit.lambda / path.factor, path.highest));
  }
  let loose = fit;
  while (fit.status === "converged" && !tight) {
    if (fit.lambda <= path.lowest) {
      // The last solutions are wild and fit no better, so return the tamest that fits as well.
      const tame = fits.find((each) => size(each) <= 1.05 * size(fit)) ?? fit;
      return choose(tame, "noise-not-reached");
    }
    loose = fit;
    fit = visit(fit.lambda * path.factor);
    if (fit.status !== "converged") break;
    // Near a target that is in doubt, gains no larger than noise gives mean that it is too low.
    const gain = (size(loose) ** 2 - size(fit) ** 2) / Math.log(1 / path.factor);
    if (size(fit) <= target) tight = fit;
    else if (size(fit) <= (1 + doubt) * target && gain < 5 * sigma ** 2) return choose(fit);
  }
  for (let k = 0; k < halvings && tight && fit.status === "converged"; k++) {
    fit = visit(Math.sqrt(loose.lambda * tight.lambda));
    if (size(fit) <= target) tight = fit;
    else loose = fit;
  }
  return choose(tight && fit.status === "converged" ? tight : fit);
}

/**
 * The λ that minimises ‖r‖² (1 + 9s)/(1 − s)², where s is the degrees of freedom for each reading.
 * Plain GCV lacks the first bracket, and now and then has its least value at a far too small λ.
 * The scan climbs from the start while that helps, then descends until λ is `patience` times smaller
 * than a best that stands out.
 */
export function byCrossValidation(
  path: Path,
  share: (fit: Fit) => number,
  patience: number,
): Choice {
  const fits: (Fit & { score: number })[] = [];
  let best = 0;
  let cut: Fit | undefined;
  const visit = (lambda: number): number | undefined => {
    const fit = path.solve(lambda);
    if (fit.status !== "converged") cut = fit;
    const used = cut ? 0 : share(fit);
    // Close to interpolation the score is 0/0.
    if (fits.length > 0 && (cut || used > 0.9)) return undefined;
    const score = (fit.residualNorm ** 2 * (1 + 9 * used)) / (1 - used) ** 2;
    fits.push({ ...fit, score });
    if (score < (1 - 1e-6) * fits[best].score) best = fits.length - 1;
    return score;
  };

  let top = path.start;
  visit(top);
  while (!cut && fits[best].lambda === top && top < path.highest) {
    top /= path.factor;
    visit(top);
  }
  for (
    let lambda = path.start * path.factor;
    !cut && lambda >= path.lowest;
    lambda *= path.factor
  ) {
    const score = visit(lambda);
    if (score === undefined) break;
    const standsOut = fits[best].score < 0.9 * Math.max(score, fits[0].score);
    if (standsOut && lambda * patience < fits[best].lambda) break;
  }
  const { score: _, ...chosen } = fits[best];
  const curve = curveOf(
    fits,
    fits.map((fit) => fit.lambda),
    fits.map((fit) => fit.score),
  );
  const place = curve.parameter.indexOf(chosen.lambda);
  let status: RegularizationStatus =
    place === 0 || place === fits.length - 1 ? "edge" : "converged";
  // A solve that fails far below the best λ says nothing against it.
  if (cut && (cut.status === "aborted" || cut.lambda > chosen.lambda / 10)) status = cut.status;
  return { ...chosen, status, curve };
}

export function curveOf(
  fits: readonly Fit[],
  parameters: readonly number[],
  criteria: readonly number[],
): ChoiceCurve {
  const order = [...fits.keys()].sort((a, b) => parameters[a] - parameters[b]);
  return {
    parameter: Float64Array.from(order, (k) => parameters[k]),
    residualNorm: Float64Array.from(order, (k) => fits[k].residualNorm),
    penaltyNorm: Float64Array.from(order, (k) => fits[k].penaltyNorm),
    criterion: Float64Array.from(order, (k) => criteria[k]),
  };
}

export function penalizedResult(choice: Choice, stopping: Stopping): PenalizedResult {
  const { lambda, curve, sigma } = choice;
  return {
    ...stopping.result(choice),
    lambda,
    ...(curve && { curve }),
    ...(sigma !== undefined && { sigma }),
  };
}
