import { dot } from "@frac/linalg";
import { type LinearProblem, type Prior, quadratic, rowsOf } from "./linear-step.ts";
import { penaltyRows } from "./penalty.ts";
import type { PenaltyName } from "./unknowns.ts";

/** Takes nothing from the data, which a poor linearisation would misread: each function may do as much. */
export function openingPrior({ blocks, matrix }: LinearProblem): Prior {
  const reaches = blocks.map(({ from, to }) => {
    const own = matrix.map((row) => row.subarray(from, to));
    return Math.sqrt((to - from) * own.reduce((sum, row) => sum + dot(row, row), 0)) || 1;
  });
  return {
    penalties: blocks.map(({ unknown }) => unknown.penalty ?? "smooth"),
    weights: reaches.map((reach) => reach / reaches[0]),
  };
}

/**
 * Picks the penalty of each function that names none, by Schwarz's criterion, and balances several
 * functions' penalties by MacKay's rule: "Bayesian interpolation" (1992).
 */
export function choosePrior(problem: LinearProblem): Prior {
  const { blocks, data } = problem;
  const zero = new Float64Array(problem.lower.length);
  const free = { ...problem, isCalibrated: false, lambda: undefined, restraint: undefined };
  const balanced = (penalties: PenaltyName[]): Prior & { score: number } => {
    let { weights } = openingPrior(problem);
    for (let round = blocks.length > 1 ? 4 : 0; ; round--) {
      weights = weights.map((weight) => weight / weights[0]);
      const { result, resolution } = quadratic(free, rowsOf(problem, { penalties, weights }, zero));
      const resolved = resolution();
      const freedoms = blocks.map(({ from, to }) =>
        resolved.subarray(from, to).reduce((sum, share) => sum + share, 0),
      );
      const freedom = freedoms.reduce((sum, each) => sum + each, 0);
      const spare = data.length - freedom;
      const variance = result.residualNorm ** 2 / Math.max(spare, 0.5);
      // A fit through every reading shows nothing, and would always win.
      const score =
        spare < 2
          ? Infinity
          : data.length * Math.log(variance / spare) + freedom * (Math.log(data.length) - 1);
      if (round === 0) return { penalties, weights, score };
      weights = blocks.map((block, k) => {
        // The rule would flatten a function that is barely seen, and its band with it.
        if (freedoms[k] < Math.min(3, (block.to - block.from) / 4)) return weights[k] / 2;
        const own = result.x.subarray(block.from, block.to);
        const size = penaltyRows(block, penalties[k], zero).reduce(
          (sum, row) => sum + dot(row, own) ** 2,
          0,
        );
        const wanted =
          Math.sqrt((Math.max(freedoms[k] - 1, 0.5) * variance) / size) / result.lambda;
        return Math.min(Math.max(wanted || weights[k], weights[k] / 10), weights[k] * 10);
      });
    }
  };
  const named = blocks.map(({ unknown }) => unknown.penalty);
  if (blocks.length === 1 && named[0]) return { penalties: [named[0]], weights: [1] };
  let best = balanced(named.map((name) => name ?? "smooth"));
  for (const k of named.keys()) {
    const other = named[k] ? best : balanced(best.penalties.with(k, "small"));
    if (other.score < best.score - 2) best = other;
  }
  return best;
}
