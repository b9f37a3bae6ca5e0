import type { RuleOptions } from "../choice/choose.ts";
import {
  type MatrixLike,
  norm,
  operatorNorm,
  requireCount,
  type WeightOptions,
} from "../problem.ts";
import { gridGradient } from "./gradient.ts";
import { proximalGroups, type ValueBounds } from "./maps.ts";
import { weightedMisfit } from "./misfit.ts";
import { solveNonsmooth } from "./nonsmooth.ts";
import type { PenalizedResult } from "./path.ts";
import type { ToleranceOptions } from "./stopping.ts";

/** The options of `totalVariation`. */
export interface TotalVariationOptions
  extends ToleranceOptions,
    Pick<WeightOptions, "weights">,
    RuleOptions,
    ValueBounds {
  /** The default, "auto", is "discrepancy", with the noise estimated from the data if it is not stated. */
  readonly lambda?: number | "auto" | "discrepancy";
  /** The grid of the unknowns, as [rows, columns] for an image stored by rows. Default: a line. */
  readonly shape?: readonly number[];
  /** Whether a point's gradient counts by its length (the default), or by the sum over the axes. */
  readonly isotropic?: boolean;
  /** "absolute" takes Σ|Ax − b| for ½‖Ax − b‖², and so passes over outliers. */
  readonly misfit?: "squared" | "absolute";
}

/** A solution that keeps its edges: minimises ½‖Ax − b‖² + λ Σ|∇x|, within any bounds. */
export function totalVariation(
  matrix: MatrixLike,
  data: ArrayLike<number>,
  options: TotalVariationOptions = {},
): PenalizedResult {
  const misfit = weightedMisfit(matrix, data, options);
  const { columns } = misfit.operator;
  const { shape = [columns], isotropic = true, misfit: kind = "squared" } = options;
  for (const size of shape) requireCount("Each size in shape", size);
  if (shape.length === 0 || shape.reduce((count, size) => count * size) !== columns) {
    throw new RangeError(`shape must hold the ${columns} unknowns, but is [${shape.join(", ")}].`);
  }
  if (kind !== "squared" && kind !== "absolute") {
    throw new RangeError(`misfit must be "squared" or "absolute", but is ${kind}.`);
  }
  const group = isotropic ? shape.length : 1;
  const absolute = kind === "absolute";
  return solveNonsmooth(
    {
      misfit,
      absolute,
      operator: gridGradient(shape),
      mapFor: (lambda) => proximalGroups(group, lambda),
      sizeOf(gradient: Float64Array): number {
        let sum = 0;
        for (let at = 0; at < gradient.length; at += group)
          sum += norm(gradient.subarray(at, at + group));
        return sum;
      },
      // λ has to match the pull that noise has on the unknowns.
      guess: (sigma) => 2 * (absolute ? 1 : sigma) * operatorNorm(misfit.operator),
    },
    options,
  );
}
