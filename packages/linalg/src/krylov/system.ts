import { dot } from "../dense/arithmetic.ts";
import { requireLength } from "../direct/banded.ts";
import type { LinearOperator } from "../operator.ts";

/** These solvers never need the transpose. */
export type SquareOperator = Omit<LinearOperator, "applyTransposed">;

const MESSAGES: Record<KrylovStatus, string> = {
  converged: "The solution converged.",
  "iteration-limit": "The solver ran out of iterations; raise maxIterations or precondition.",
  stalled:
    "The residual has stopped falling; the matrix may be singular, " +
    "the tolerance below round-off, or GMRES's restart too short.",
  "not-symmetric": "The matrix is not symmetric; use GMRES.",
  "not-positive-definite": "The matrix or its preconditioner is not positive definite; use GMRES.",
  "not-finite": "The operator or its preconditioner gave a value that is not finite.",
  aborted: "The solver was stopped; this is the solution so far.",
};

/** How an iterative solver ended. */
export type KrylovStatus =
  | "converged"
  | "iteration-limit"
  | "stalled"
  | "not-symmetric"
  | "not-positive-definite"
  | "not-finite"
  | "aborted";

/** What the iterative solvers share. */
export interface KrylovOptions {
  /** Default: zeros. */
  readonly start?: ArrayLike<number>;
  /** out ≈ A⁻¹ residual, the same linear map at every call. */
  readonly preconditioner?: (residual: Float64Array, out: Float64Array) => void;
  /** The largest ‖b − Ax‖ / ‖b‖ accepted. Default 1e-10. */
  readonly tolerance?: number;
  /** Default: ten times the size. */
  readonly maxIterations?: number;
  readonly onProgress?: (progress: { iterations: number; residualNorm: number }) => void;
  readonly signal?: AbortSignal;
}

/** What an iterative solver gives. */
export interface KrylovResult {
  readonly x: Float64Array;
  readonly status: KrylovStatus;
  /** What the status means, and what to try. */
  readonly message: string;
  readonly iterations: number;
  /** ‖b − Ax‖, computed afresh. */
  readonly residualNorm: number;
}

/** What a method sees of the solve that it is part of. */
export interface Run {
  precondition(residual: Float64Array, out: Float64Array): void;
  /** Counts an iteration. True if the cycle should end. */
  step(residualNorm: number): boolean;
}

/** Improves x from its residual, which it may overwrite. Returns the reason if it breaks down. */
export type Cycle = (x: Float64Array, residual: Float64Array, run: Run) => KrylovStatus | undefined;

function finiteCopy(name: string, values: ArrayLike<number>, length: number): Float64Array {
  requireLength(name, values, length);
  return Float64Array.from(values, (value, i) => {
    if (Number.isFinite(value)) return value;
    throw new RangeError(`${name}[${i}] must be a finite number, but is ${value}.`);
  });
}

/** Repeats a cycle until the true residual is small: a method's own estimate of it can drift. */
export function solveByCycles(
  operator: SquareOperator,
  rhs: ArrayLike<number>,
  options: KrylovOptions,
  cycle: Cycle,
): KrylovResult {
  const { rows: size, columns } = operator;
  if (typeof operator.apply !== "function" || !Number.isInteger(size) || size !== columns) {
    throw new RangeError(
      `The operator must be square and have apply, but is ${size} × ${columns}.`,
    );
  }
  const { tolerance = 1e-10, maxIterations = 10 * size, onProgress, signal } = options;
  if (!(tolerance >= 0)) throw new RangeError(`tolerance must be 0 or more, but is ${tolerance}.`);
  if (!(Number.isInteger(maxIterations) && maxIterations >= 0)) {
    throw new RangeError(`maxIterations must be a whole number, but is ${maxIterations}.`);
  }
  const given = finiteCopy("rhs", rhs, size);
  const start = finiteCopy("start", options.start ?? new Float64Array(size), size);
  // In units of the right-hand side, squares neither overflow nor vanish.
  const largest = given.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const unit = largest > 0 ? 2 ** Math.floor(Math.log2(largest)) : 1;
  const b = given.map((value) => value / unit);
  const x = start.map((value) => (largest > 0 ? value / unit : 0));
  const target = tolerance * Math.sqrt(dot(b, b));

  let iterations = 0;
  const run: Run = {
    precondition: options.preconditioner ?? ((residual, out) => out.set(residual)),
    step(residualNorm: number): boolean {
      iterations++;
      onProgress?.({ iterations, residualNorm: unit * residualNorm });
      const floor = Math.max(target, Number.EPSILON * previous);
      return residualNorm <= floor || iterations >= maxIterations || signal?.aborted === true;
    },
  };
  const residual = new Float64Array(size);
  let previous = Infinity;
  let status: KrylovStatus | undefined;
  for (;;) {
    operator.apply(x, residual);
    for (let i = 0; i < size; i++) residual[i] = b[i] - residual[i];
    const norm = Math.sqrt(dot(residual, residual));
    if (norm <= target) status = "converged";
    else if (!Number.isFinite(norm)) status = "not-finite";
    else if (signal?.aborted) status = "aborted";
    else if (iterations >= maxIterations) status ??= "iteration-limit";
    else if (norm >= previous) status ??= "stalled";
    if (status) {
      const solution = x.map((value) => unit * value);
      const message = MESSAGES[status];
      return { x: solution, status, message, iterations, residualNorm: unit * norm };
    }
    previous = norm;
    status = cycle(x, residual, run);
  }
}
