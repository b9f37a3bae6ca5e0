import {
  addScaled,
  Cholesky,
  dot,
  type LinearOperator,
  solveConjugateGradients,
} from "@frac/linalg";
import { isOperator, type MatrixLike } from "../problem.ts";
import { times, transposeTimes } from "../spectrum/operators.ts";
import type { Misfit } from "./misfit.ts";

/** Up to so many free unknowns are solved for by Cholesky, and more by conjugate gradients. */
const MOST_DIRECT = { dense: 1500, operator: 300 };
const MOST_REMEMBERED = 3000;
const PROBES = 8;

/** Entries of KᵀK, worked out only for the unknowns that have been asked about. */
class Gram {
  private readonly operator: LinearOperator;
  /** Each line holds the products with the unknowns met before it, and with itself. */
  private readonly lines = new Map<number, Float64Array>();

  constructor(operator: LinearOperator) {
    this.operator = operator;
  }

  apply(x: Float64Array): Float64Array {
    return transposeTimes(this.operator, times(this.operator, x));
  }

  /** The lower triangle of the block on `free`, by rows. */
  block(free: readonly number[]): Float64Array {
    if (this.lines.size > MOST_REMEMBERED) this.lines.clear();
    const lines = free.map((j) => this.lines.get(j) ?? this.learn(j));
    const block = new Float64Array(free.length ** 2);
    lines.forEach((line, i) => {
      for (let k = 0; k <= i; k++) {
        const other = lines[k];
        block[i * free.length + k] =
          line.length < other.length ? other[line.length - 1] : line[other.length - 1];
      }
    });
    return block;
  }

  private learn(unknown: number): Float64Array {
    const unit = new Float64Array(this.operator.columns);
    unit[unknown] = 1;
    const column = this.apply(unit);
    const line = Float64Array.from([...this.lines.keys(), unknown], (j) => column[j]);
    this.lines.set(unknown, line);
    return line;
  }
}

/** Solves for the free unknowns, and leaves 0 in the others. Both vectors are of full length. */
export type FaceSolver = (right: Float64Array) => Float64Array;

/** AᵀA + weight·LᵀL, for solves in which some unknowns are held. */
export class NormalEquations {
  /** Whether every solve is direct, and so costs no more at a small weight. */
  readonly direct: boolean;
  private readonly misfit: Misfit;
  private readonly fit: Gram;
  private readonly penalty: Gram;
  private readonly mostDirect: number;
  private readonly signal: AbortSignal | undefined;
  private probes: Float64Array[] | undefined;

  constructor(given: MatrixLike, misfit: Misfit, penalty: LinearOperator, signal?: AbortSignal) {
    this.signal = signal;
    this.misfit = misfit;
    this.fit = new Gram(misfit.operator);
    this.penalty = new Gram(penalty);
    this.mostDirect = isOperator(given) ? MOST_DIRECT.operator : MOST_DIRECT.dense;
    this.direct = misfit.operator.columns <= MOST_DIRECT.operator;
  }

  apply(x: Float64Array, weight: number): Float64Array {
    const product = this.fit.apply(x);
    addScaled(product, weight, this.penalty.apply(x));
    return product;
  }

  /** `tolerance` is for conjugate gradients. Callers judge their results afresh, and solve again. */
  on(free: readonly number[], weight: number, tolerance: number): FaceSolver {
    const rows = free.length;
    const gather = (full: Float64Array): Float64Array => Float64Array.from(free, (j) => full[j]);
    const scatter = (part: Float64Array): Float64Array => {
      const full = new Float64Array(this.misfit.operator.columns);
      for (let k = 0; k < rows; k++) full[free[k]] = part[k];
      return full;
    };
    if (rows > this.mostDirect) {
      const apply = (x: Float64Array, out: Float64Array): void => {
        const product = this.apply(scatter(x), weight);
        for (let k = 0; k < rows; k++) out[k] = product[free[k]];
      };
      return (right) =>
        scatter(
          solveConjugateGradients({ rows, columns: rows, apply }, gather(right), {
            tolerance,
            signal: this.signal,
          }).x,
        );
    }
    const values = this.fit.block(free);
    addScaled(values, weight, this.penalty.block(free));
    // A lift as large as the rounding errors lets a singular block be factored too.
    const lift = 1 + 8 * (rows + 8) * Number.EPSILON;
    for (let k = 0; k < values.length; k += rows + 1) values[k] = lift * values[k] || 1;
    const factors = new Cholesky({ rows, values });
    return (right) => scatter(factors.solve(gather(right)));
  }

  /**
   * The degrees of freedom: the trace of the map from data to fit, while the same unknowns stay
   * free. It is estimated from fixed signs on interleaved readings, and is exact for a diagonal map.
   */
  freedom(free: readonly number[], weight: number): number {
    const { operator, readings } = this.misfit;
    this.probes ??= Array.from({ length: PROBES }, (_, first) => {
      const signs = new Float64Array(operator.rows);
      for (let k = first; k < readings.length; k += PROBES)
        signs[readings[k]] = Math.sign(Math.sin((k + 1) ** 2));
      return transposeTimes(operator, signs);
    });
    const solve = this.on(free, weight, 1e-3);
    return this.probes.reduce((sum, probe) => sum + dot(probe, solve(probe)), 0);
  }
}
