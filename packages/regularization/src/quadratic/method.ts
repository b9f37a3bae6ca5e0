import { type Choice, checkRuleOptions, choose, type RuleOptions } from "../choice/choose.ts";
import { type ChoiceRule, type Path, RULES } from "../choice/path.ts";
import { statedSigma } from "../noise.ts";
import { MESSAGES, type RegularizationResult } from "../result.ts";
import type { Spectrum } from "../spectrum/spectrum.ts";

export interface DataOptions extends RuleOptions {
  /** What x is taken to be where the data say nothing: the penalty acts on x − prior. */
  readonly prior?: ArrayLike<number>;
}

/** What the methods with a quadratic penalty give. */
export interface QuadraticResult extends RegularizationResult {
  /** ‖L (x − prior)‖. */
  readonly penaltyNorm: number;
  /** The noise of one reading as stated, or as `"auto"` or `"discrepancy"` estimated it. */
  readonly sigma?: number;
}

/** A method and how its parameter is set. */
export interface Method {
  readonly setting: number | ChoiceRule;
  path(spectrum: Spectrum): Path;
  /** True if a larger Krylov space than one of so many steps would not change this choice. */
  isFinal?(choice: Choice, steps: number): boolean;
}

export interface Outcome extends Choice {
  readonly y: Float64Array;
  readonly residualNorm: number;
}

/** A result with its parameter not yet under the method's own name for it. */
export type Solved = QuadraticResult & { readonly parameter: number };

export function checkSetting(name: string, setting: number | ChoiceRule, kind: Path["kind"]): void {
  const isNumber = kind === "count" ? Number.isInteger : Number.isFinite;
  if (typeof setting === "number" ? isNumber(setting) && setting >= 0 : RULES.includes(setting))
    return;
  const wanted = `${kind === "count" ? "a whole number" : "a number"} of at least 0`;
  throw new RangeError(
    `${name} must be ${wanted} or one of ${RULES.join(", ")}, but is ${setting}.`,
  );
}

export function solveSpectrum(spectrum: Spectrum, method: Method, options: RuleOptions): Outcome {
  checkRuleOptions(options);
  const { setting } = method;
  const sigma = statedSigma(options, spectrum.allReadings);
  const settled = {
    status: "converged",
    message: MESSAGES.converged,
    ...(sigma && { sigma }),
  } as const;
  if (spectrum.coefficients.every((coefficient) => coefficient === 0)) {
    // Every parameter gives the same solution.
    const parameter = typeof setting === "number" ? setting : 0;
    const y = new Float64Array(spectrum.values.length);
    return { ...settled, parameter, y, residualNorm: Math.sqrt(spectrum.outside) };
  }
  const path = method.path(spectrum);
  const choice =
    typeof setting === "number"
      ? { ...settled, parameter: setting }
      : choose(setting, path, spectrum, options);
  const { y, residualNorm } = path.at(choice.parameter);
  return { ...choice, y, residualNorm };
}
