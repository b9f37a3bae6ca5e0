import { dot, svd } from "@frac/linalg";
import { decompose } from "@frac/regularization";
import { type LinearProblem, type Prior, quadratic } from "./linear-step.ts";
import { penaltyRows } from "./penalty.ts";
import type { FunctionBlock, PenaltyName } from "./unknowns.ts";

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

/** A function's columns of the matrix, turned so that its penalty is ‖scales ⊙ coefficients‖. */
interface Turned {
  readonly rows: readonly Float64Array[];
  readonly scales: Float64Array;
}

function turned({ matrix, lower }: LinearProblem, block: FunctionBlock, name: PenaltyName): Turned {
  const columns = block.to - block.from;
  const penalty = penaltyRows(block, name, new Float64Array(lower.length));
  // Rows of zeros make the whole null space appear among the singular vectors.
  const rows = Math.max(penalty.length, columns);
  const values = new Float64Array(rows * columns);
  for (const [i, row] of penalty.entries()) values.set(row, i * columns);
  const { values: scales, right } = svd({ rows, columns, values });
  const axes = right.leadingColumns(columns);
  const floor = Number.EPSILON * rows * scales[0];
  return {
    rows: matrix.map((row) => {
      const own = row.subarray(block.from, block.to);
      return scales.map((_, k) => dot(axes[k], own));
    }),
    scales: scales.map((scale) => (scale > floor ? scale : 0)),
  };
}

/**
 * Picks the penalty of each function that names none, by Schwarz's criterion, and balances several
 * functions' penalties by MacKay's rule: "Bayesian interpolation" (1992).
 */
export function choosePrior(problem: LinearProblem): Prior {
  const { blocks, data } = problem;
  const free = { ...problem, isCalibrated: false, lambda: undefined, restraint: undefined };
  // Turning changes neither the fit nor a function's freedom, and spares each round a factorisation.
  const known = blocks.map((): Partial<Record<PenaltyName, Turned>> => ({}));
  const balanced = (penalties: PenaltyName[]): Prior & { score: number } => {
    const parts = penalties.map((name, k) => {
      known[k][name] ??= turned(problem, blocks[k], name);
      return known[k][name];
    });
    const matrix = Array.from(data, (_, i) => {
      const row = new Float64Array(problem.lower.length);
      for (const [k, { rows }] of parts.entries()) row.set(rows[i], blocks[k].from);
      return row;
    });
    let { weights } = openingPrior(problem);
    for (let round = blocks.length > 1 ? 4 : 0; ; round--) {
      weights = weights.map((weight) => weight / weights[0]);
      const penalty = parts
        .flatMap(({ scales }, k) => Array.from(scales, (scale) => weights[k] * scale))
        .map((entry, j, { length }) => new Float64Array(length).fill(entry, j, j + 1));
      const factors = decompose(matrix, { penalty });
      const { result } = quadratic(free, factors);
      const { resolution } = factors.uncertainty({ lambda: result.lambda, sigma: 1 });
      const freedoms = blocks.map(({ from, to }) =>
        resolution.subarray(from, to).reduce((sum, share) => sum + share, 0),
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
        const size = own.reduce((sum, value, j) => sum + (parts[k].scales[j] * value) ** 2, 0);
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
