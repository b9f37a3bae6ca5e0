import {
  boundedTikhonov,
  type ChoiceCurve,
  type Decomposition,
  decompose,
  elasticNet,
  type PenalizedResult,
  type TikhonovResult,
  totalVariation,
} from "@frac/regularization";
import { blockDiagonal, penaltyRows } from "./penalty.ts";
import type { FunctionBlock, PenaltyName } from "./unknowns.ts";

/** matrix · d ≈ data, for the functions' departures d from their guesses. Blocks count within d. */
export interface LinearProblem {
  readonly matrix: readonly Float64Array[];
  readonly data: Float64Array;
  readonly blocks: readonly FunctionBlock[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Whether the data's noise is known to be of size 1. */
  readonly isCalibrated: boolean;
  /** The residual is never to be made smaller than this. */
  readonly leastNoise: number;
  /** The caller's own λ, if any. */
  readonly lambda?: number;
  /** Keeps λ up while a nonlinear model is far from its answer: to this, or to leave this residual. */
  readonly restraint?: { readonly lambda: number } | { readonly noise: number };
}

/** What is chosen early on, and then kept. */
export interface Prior {
  readonly penalties: readonly PenaltyName[];
  readonly weights: readonly number[];
}

export interface LinearSolution {
  readonly departure: Float64Array;
  readonly lambda: number;
  readonly rule: "given" | "discrepancy" | "auto";
  /** Of one reading: 1 if it was known. */
  readonly sigma: number;
  /** The L-curve. It may cost many solves, so ask only for the one that is shown. */
  curve(): ChoiceCurve | undefined;
  /** The quadratic penalty ‖rows · d‖² under which this is the best fit, or nearly so. */
  readonly rows: Float64Array[];
  /** Whether the noise that was stated could not be reached. */
  readonly missedNoise: boolean;
  /** The quadratic penalty's λ, if it was the restraint that set it. */
  readonly heldAt?: number;
}

interface Quadratic {
  readonly result: TikhonovResult;
  readonly rule: LinearSolution["rule"];
  readonly missedNoise: boolean;
  readonly isHeldBack: boolean;
}

/** The solution whose residual has that norm, if there is one. */
function matching(
  factors: Decomposition,
  data: Float64Array,
  noise: number,
): TikhonovResult | undefined {
  const matched = factors.tikhonov(data, { lambda: "discrepancy", noise, safety: 1 });
  return matched.status === "noise-not-reached" ? undefined : matched;
}

/** `factors` are those of the problem's matrix under a quadratic penalty. */
export function quadratic(
  problem: Omit<LinearProblem, "matrix">,
  factors: Decomposition,
): Quadratic {
  const { data, isCalibrated, leastNoise, lambda, restraint } = problem;
  let result = factors.tikhonov(data, { lambda, sigma: isCalibrated ? 1 : undefined });
  let rule: Quadratic["rule"] = lambda === undefined ? "auto" : "given";
  let missedNoise = false;
  if (isCalibrated && rule === "auto") {
    // The discrepancy principle gives the largest λ that the noise allows. That alone has 2 to 4
    // times the least error, so a smaller one is kept if its expected error is less.
    const largest = matching(
      factors,
      data,
      Math.sqrt(data.length + 3 * Math.sqrt(2 * data.length)),
    );
    // A sigma that is even a little too small would drive λ to 0.
    missedNoise = !largest || largest.lambda < 0.1 * result.lambda;
    if (missedNoise) result = factors.tikhonov(data);
    else rule = "discrepancy";
    if (largest && !missedNoise && largest.lambda < result.lambda) result = largest;
  }
  const raised =
    rule !== "given" && result.residualNorm < leastNoise && matching(factors, data, leastNoise);
  if (raised)
    result = { ...raised, sigma: Math.max(result.sigma ?? 0, leastNoise / Math.sqrt(data.length)) };

  const held =
    restraint &&
    ("lambda" in restraint
      ? factors.tikhonov(data, restraint)
      : matching(factors, data, restraint.noise));
  const isHeldBack = held !== undefined && held.lambda > result.lambda;
  if (isHeldBack) result = { ...held, sigma: result.sigma };
  return { result, rule, missedNoise, isHeldBack };
}

function rowsOf(
  { blocks }: LinearProblem,
  { penalties, weights }: Prior,
  departure: Float64Array,
): Float64Array[] {
  return blockDiagonal(
    blocks.map((block, k) => penaltyRows(block, penalties[k], departure)),
    weights,
  );
}

type Exact = Pick<LinearSolution, "lambda" | "curve"> & { readonly x: Float64Array };

function exactOf({ x, lambda, curve }: PenalizedResult): Exact {
  return { x, lambda, curve: () => curve };
}

/** By the elastic net. `smooth` is an estimate under a quadratic penalty. */
function sparseSolution(
  { matrix, data, blocks, lower, upper, lambda: given }: LinearProblem,
  { smooth, sigma, noise }: { smooth: Float64Array; sigma: number; noise?: number },
): Exact {
  const { mass } = blocks[0].unknown.basis.support;
  // The smooth estimate shows the function's size. A few times that keeps a spike, and still shares out a hill.
  const ratio = 30 * smooth.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  const solve = (choice: { lambda: number } | { noise: number }): PenalizedResult =>
    elasticNet(matrix, data, { min: lower, max: upper, mass, ratio, ...choice });
  if (given !== undefined) return exactOf(solve({ lambda: given }));
  if (noise !== undefined) return exactOf(solve({ noise }));

  // A point enters once its pull exceeds one standard deviation of the pull of noise alone. Matching
  // an estimated noise level instead moves λ 30-fold from one draw to the next.
  const pulls = mass.map(
    (share, j) => Math.sqrt(matrix.reduce((sum, row) => sum + row[j] ** 2, 0)) / share,
  );
  const lambda = sigma * Math.max(...pulls) || 1;
  const chosen = solve({ lambda });
  const sizeOf = (x: Float64Array): number =>
    x.reduce((sum, value, j) => sum + mass[j] * Math.abs(value), 0);
  const curve = (): ChoiceCurve => {
    const parameter = Float64Array.from({ length: 9 }, (_, k) => lambda * 3 ** (k - 4));
    const scan = Array.from(parameter, (each) =>
      each === lambda ? chosen : solve({ lambda: each }),
    );
    return {
      parameter,
      residualNorm: Float64Array.from(scan, ({ residualNorm }) => residualNorm),
      penaltyNorm: Float64Array.from(scan, ({ x }) => sizeOf(x)),
      criterion: parameter.map((each) => Math.abs(Math.log(each / lambda))),
    };
  };
  return { x: chosen.x, lambda, curve };
}

/** The regularised solution, with its parameter chosen by the discrepancy principle if the noise is known. */
export function linearStep(problem: LinearProblem, prior: Prior): LinearSolution {
  const { matrix, data, blocks, lower, upper } = problem;
  let rows = rowsOf(problem, prior, new Float64Array(lower.length));
  const { basis } = blocks[0].unknown;
  const [name, { axes }] = [prior.penalties[0], basis.support];
  // A lone function on a grid goes to the exact solver, and a given λ is that solver's.
  const isAlone =
    blocks.length === 1 &&
    basis.coefficients === "values" &&
    (name === "sparse" || (name === "edges" && axes));
  const smooth = isAlone ? { ...problem, lambda: undefined } : problem;
  let factors = decompose(matrix, { penalty: rows });
  let { result, rule, missedNoise, isHeldBack } = quadratic(smooth, factors);
  if (problem.lambda !== undefined) rule = "given";
  const heldAt = isHeldBack ? result.lambda : undefined;
  const isKnown = problem.isCalibrated && !missedNoise;
  const sigma = isKnown ? 1 : (result.sigma ?? result.residualNorm / Math.sqrt(data.length));
  const solution = (departure: Float64Array, lambda: number): LinearSolution => {
    const scaled = rows.map((row) => row.map((entry) => result.lambda * entry));
    return {
      departure,
      lambda,
      rule,
      sigma,
      // A λ that no rule chose still has its place on the L-curve.
      curve: () => result.curve ?? factors.tikhonov(data).curve,
      rows: scaled,
      missedNoise,
      heldAt,
    };
  };

  if (!isHeldBack && prior.penalties.some((name) => name === "sparse" || name === "edges")) {
    // The smooth fit's residual shows what this draw of the noise was, which sigma does not.
    const noise = Math.max(
      Math.min(sigma * Math.sqrt(data.length), 1.05 * result.residualNorm),
      result.residualNorm,
      problem.leastNoise,
    );
    const reweigh = (departure: Float64Array): void => {
      rows = rowsOf(problem, prior, departure);
      factors = decompose(matrix, { penalty: rows });
      const matched = smooth.lambda === undefined ? matching(factors, data, noise) : undefined;
      result = matched ?? quadratic({ ...smooth, restraint: undefined }, factors).result;
    };
    if (isAlone) {
      const exact =
        name === "sparse"
          ? sparseSolution(problem, { smooth: result.x, sigma, noise: isKnown ? noise : undefined })
          : exactOf(
              totalVariation(matrix, data, {
                min: lower,
                max: upper,
                shape: axes?.map(({ length }) => length),
                tolerance: 1e-4,
                ...(problem.lambda === undefined ? { noise } : { lambda: problem.lambda }),
              }),
            );
      reweigh(exact.x);
      return { ...solution(exact.x, exact.lambda), curve: exact.curve };
    }
    for (let round = 0; round < 15; round++) reweigh(result.x);
  }
  if (result.x.every((value, j) => value >= lower[j] && value <= upper[j]))
    return solution(result.x, result.lambda);
  return solution(
    boundedTikhonov(matrix, data, { penalty: rows, lambda: result.lambda, min: lower, max: upper })
      .x,
    result.lambda,
  );
}
