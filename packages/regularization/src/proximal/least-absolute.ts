import type { RuleOptions } from "../choice/choose.ts";
import type { PenaltyOptions } from "../penalty/penalty.ts";
import { type MatrixLike, norm, operatorNorm, type WeightOptions } from "../problem.ts";
import { proximalSquare, type ValueBounds } from "./maps.ts";
import { weightedMisfit } from "./misfit.ts";
import { solveNonsmooth } from "./nonsmooth.ts";
import type { PenalizedResult } from "./path.ts";
import { penaltyOperator } from "./penalty-operator.ts";
import type { ToleranceOptions } from "./stopping.ts";

/** The options of `leastAbsolute`. */
export interface LeastAbsoluteOptions
  extends ToleranceOptions,
    WeightOptions,
    PenaltyOptions,
    RuleOptions,
    ValueBounds {
  /** The default, "auto", is "discrepancy", on the readings that are not outliers. 0 gives plain median regression. */
  readonly lambda?: number | "auto" | "discrepancy";
}

/** A fit that passes over outliers: minimises Σ √weights |Ax − b| + ½λ²‖Lx‖², within any bounds. */
export function leastAbsolute(
  matrix: MatrixLike,
  data: ArrayLike<number>,
  options: LeastAbsoluteOptions = {},
): PenalizedResult {
  const misfit = weightedMisfit(matrix, data, options);
  const operator = penaltyOperator(options, misfit.operator.columns);
  return solveNonsmooth(
    {
      misfit,
      absolute: true,
      operator,
      mapFor: (lambda) => proximalSquare(lambda ** 2),
      sizeOf: norm,
      // On errors of size σ, |r| acts as r²/(2σ) does.
      guess: (sigma) => operatorNorm(misfit.operator) / (operatorNorm(operator) * Math.sqrt(sigma)),
    },
    options,
  );
}
