import {
  checkedVector,
  type MatrixLike,
  requirePositive,
  toOperator,
  type WeightOptions,
} from "../problem.ts";
import { type ProximalMap, proximalSquare, requireMap } from "./maps.ts";
import { weightedMisfit } from "./misfit.ts";
import { PRIMAL_DUAL_LIMITS, PrimalDual } from "./primal-dual.ts";
import { type OptimalResult, Stopping, type ToleranceOptions } from "./stopping.ts";

/** The options of `chambollePock`. */
export interface ChambollePockOptions extends ToleranceOptions, Pick<WeightOptions, "weights"> {
  /** Acts on the residual Ax − b, times √weights. Default: half its square. */
  readonly misfit?: ProximalMap;
  /** Acts on x. Default: none. */
  readonly penalty?: ProximalMap;
  /** Further penalties, each on a matrix times x. */
  readonly terms?: readonly { readonly matrix: MatrixLike; readonly penalty: ProximalMap }[];
  readonly start?: ArrayLike<number>;
  /** The primal step of the plain iteration. Left out, steps adapt and restart, which is quicker. */
  readonly step?: number;
  /** With `step`: accelerates, for a `penalty` that is at least as convex as ½ convexity·‖x‖². */
  readonly convexity?: number;
}

/** Minimises misfit(Ax − b) + penalty(x) + Σ penalty_k(K_k x), where no part need be smooth. */
export function chambollePock(
  matrix: MatrixLike,
  data: ArrayLike<number>,
  options: ChambollePockOptions = {},
): OptimalResult {
  const {
    misfit = proximalSquare(),
    penalty = (): void => {},
    terms = [],
    step,
    convexity = 0,
  } = options;
  requireMap("misfit", misfit);
  requireMap("penalty", penalty);
  if (convexity !== 0) requirePositive("convexity", convexity);
  if (step !== undefined || convexity > 0) requirePositive("step", step as number);
  const { operator, data: offset } = weightedMisfit(matrix, data, options);
  const { columns } = operator;
  const further = terms.map((term, k) => {
    requireMap(`terms[${k}].penalty`, term.penalty);
    const inner = toOperator(term.matrix, `terms[${k}].matrix`);
    if (inner.columns !== columns) {
      throw new RangeError(
        `terms[${k}].matrix must have ${columns} columns, but has ${inner.columns}.`,
      );
    }
    return { operator: inner };
  });
  const stopping = new Stopping(options, PRIMAL_DUAL_LIMITS);
  const start = checkedVector("start", options.start ?? new Float64Array(columns), columns);
  const method = new PrimalDual([{ operator, offset }, ...further], start);
  const maps = [misfit, ...terms.map((term) => term.penalty)];
  return stopping.result(
    step === undefined
      ? method.solve(penalty, maps, stopping)
      : method.solveWithStep(penalty, maps, stopping, { step, convexity }),
  );
}
