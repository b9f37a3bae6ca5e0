import { addScaled, Cholesky, dot } from "@frac/linalg";
import { Data, type Span, sumOfSquares } from "./data.ts";
import type { DifferentiableModel, Linearization, Readings } from "./model.ts";

/** The options of `blockDescent`. */
export interface BlockDescentOptions {
  /** The start of each block. The model takes them end to end. */
  readonly start: readonly ArrayLike<number>[];
  /** Move the blocks one after another, each from a fresh gradient. Default: all at once. */
  readonly alternate?: boolean;
  /** Stop once the norm of the residuals, each over its sigma, is down to this. */
  readonly noise?: number;
  /** Adds λ²‖x − prior‖² to the sum of squares. Default 0. */
  readonly lambda?: number;
  /** Like `start`, which is its default. */
  readonly prior?: readonly ArrayLike<number>[];
  /** The share of a block's last direction that is kept. Default ‖gradient‖² / ‖last‖². */
  readonly share?: (gradient: Float64Array, last: Float64Array, block: number) => number;
  /** Go straight downhill after this many iterations. Default: never. */
  readonly restart?: number;
  /** The model is linear, so one linearization serves throughout and saves a run a step. */
  readonly linear?: boolean;
  /** Converged once each block's gradient has shrunk by this factor. Default 1e-8. */
  readonly tolerance?: number;
  /** Default 100. */
  readonly maxIterations?: number;
  /** Called at the start and after each iteration. */
  readonly onProgress?: (progress: BlockProgress) => void;
  readonly signal?: AbortSignal;
}

/** The state of `blockDescent` after an iteration. */
export interface BlockProgress {
  readonly blocks: Float64Array[];
  /** Half the sum of squares, with any penalty. */
  readonly value: number;
  readonly residualNorm: number;
  readonly iterations: number;
}

/** What `blockDescent` gives. */
export interface BlockDescent extends BlockProgress {
  readonly status: "converged" | "noise-not-reached" | "iteration-limit" | "stalled" | "aborted";
  readonly message: string;
}

const MESSAGES: Record<BlockDescent["status"], string> = {
  converged: "The descent converged.",
  "noise-not-reached":
    "The best fit is not within the noise; the noise may be larger than stated, or lambda too large.",
  "iteration-limit": "The descent ran out of iterations; raise maxIterations, or set restart.",
  stalled: "No step improves the fit; check the model's tangent and adjoint, or start nearer.",
  aborted: "The descent was stopped; this is the best estimate so far.",
};

const MOST_HALVINGS = 20;
/** Added to the unit diagonal of the steps' system, for blocks whose effects the data confuse. */
const RIDGE = 1e-12;

interface Point {
  readonly x: Float64Array;
  readonly linear: Linearization;
  readonly residuals: Float64Array;
  readonly value: number;
}

/** A direction in one block, and what it does to the prediction. */
interface Move {
  readonly direction: Float64Array;
  readonly image: Float64Array;
}

/** ½‖residuals‖² + ½λ²‖x − prior‖². */
class Objective {
  constructor(
    private readonly data: Data,
    private readonly prior: Float64Array,
    private readonly weight: number,
  ) {}

  at(x: Float64Array, linear: Linearization): Point {
    const residuals = this.data.residuals(linear.prediction);
    const penalty = this.weight * sumOfSquares(x.map((value, i) => value - this.prior[i]));
    return { x, linear, residuals, value: (sumOfSquares(residuals) + penalty) / 2 };
  }

  gradient({ x, linear, residuals }: Point): Float64Array {
    const weights = this.data.slopes(linear.prediction).map((slope, i) => slope * residuals[i]);
    const ofMisfit = linear.adjoint(weights);
    return x.map((value, i) => ofMisfit[i] + this.weight * (value - this.prior[i]));
  }

  /** The step along each move that together minimise the linearised objective. */
  steps({ linear }: Point, gradient: Float64Array, moves: readonly Move[]): Float64Array {
    const slopes = this.data.slopes(linear.prediction);
    const effects = moves.map(({ image }) => image.map((change, i) => slopes[i] * change));
    const product = (j: number, k: number): number =>
      dot(effects[j], effects[k]) + this.weight * dot(moves[j].direction, moves[k].direction);
    const sizes = moves.map((_, k) => Math.sqrt(product(k, k)) || 1);
    const values = sizes.flatMap((own, j) =>
      sizes.map((other, k) => (j === k ? 1 + RIDGE : product(j, k) / (own * other))),
    );
    return new Cholesky({ rows: moves.length, values })
      .solve(moves.map(({ direction }, k) => -dot(gradient, direction) / sizes[k]))
      .map((step, k) => step / sizes[k]);
  }
}

/**
 * Matrix-free conjugate gradients for several unknown functions. Each has its own direction and step,
 * so their units do not matter. Stopping at the noise is what regularises. Cao and Lesnic,
 * "Simultaneous identification and reconstruction of the space-dependent reaction coefficient and
 * source term" (2021).
 */
export function blockDescent(
  model: DifferentiableModel,
  readings: readonly Readings[],
  options: BlockDescentOptions,
): BlockDescent {
  requireOptions(options);
  const { start, prior = start, lambda = 0, noise, restart = Infinity, tolerance = 1e-8 } = options;
  const { share = (gradient, last) => dot(gradient, gradient) / dot(last, last) } = options;
  const objective = new Objective(new Data(readings), joined(prior), lambda ** 2);
  const first = joined(start);
  const spans: Span[] = [];
  for (const { length } of start) {
    const from = spans.at(-1)?.to ?? 0;
    spans.push({ from, to: from + length });
  }
  const all = spans.map((_, block) => block);
  const opening = model.linearize(first);
  const fixed: Omit<Linearization, "prediction"> = {
    tangent: (direction) => opening.tangent(direction),
    adjoint: (weights) => opening.adjoint(weights),
  };
  let point = objective.at(first, opening);
  if (!Number.isFinite(point.value))
    throw new RangeError(`The misfit at the start must be finite, but is ${point.value}.`);

  const memory: ({ own: Float64Array; direction: Float64Array } | undefined)[] = [];
  const moveOf = (gradient: Float64Array, block: number): Move => {
    const [{ from, to }, last] = [spans[block], memory[block]];
    const own = gradient.slice(from, to);
    const downhill = gradient.map((slope, i) => (i >= from && i < to ? -slope : 0));
    const bent = downhill.slice();
    if (last) addScaled(bent, share(own, last.own, block), last.direction);
    // A share may be 0/0, or cancel the gradient and leave only rounding.
    const slope = Math.abs(dot(bent, gradient));
    const direction = slope > 1e-8 * dot(own, own) && slope < Infinity ? bent : downhill;
    memory[block] = { own, direction };
    return { direction, image: Float64Array.from(point.linear.tangent(direction)) };
  };
  const lowered = (moves: readonly Move[], steps: Float64Array): Point | undefined => {
    for (let halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
      const [x, prediction] = [point.x.slice(), Float64Array.from(point.linear.prediction)];
      for (const [k, { direction, image }] of moves.entries()) {
        addScaled(x, steps[k] / 2 ** halvings, direction);
        addScaled(prediction, steps[k] / 2 ** halvings, image);
      }
      const linear = options.linear ? { ...fixed, prediction } : linearized(model, x);
      const next = linear && objective.at(x, linear);
      if (next && next.value < point.value) return next;
    }
    return undefined;
  };
  const steepest = spans.map(() => 0);
  const isLevel = (gradient: Float64Array): boolean => {
    const slopes = spans.map(({ from, to }) =>
      Math.sqrt(sumOfSquares(gradient.subarray(from, to))),
    );
    for (const block of all) steepest[block] = Math.max(steepest[block], slopes[block]);
    return slopes.every((slope, block) => slope <= tolerance * steepest[block]);
  };

  for (let iterations = 0; ; iterations++) {
    const progress = {
      blocks: spans.map(({ from, to }) => point.x.slice(from, to)),
      value: point.value,
      residualNorm: Math.sqrt(sumOfSquares(point.residuals)),
      iterations,
    };
    const ended = (status: BlockDescent["status"]): BlockDescent => ({
      ...progress,
      status,
      message: MESSAGES[status],
    });
    const atMinimum = noise === undefined ? "converged" : "noise-not-reached";
    options.onProgress?.(progress);
    if (progress.residualNorm <= (noise ?? 0)) return ended("converged");
    if (options.signal?.aborted) return ended("aborted");
    let gradient = objective.gradient(point);
    if (isLevel(gradient)) return ended(atMinimum);
    if (iterations >= (options.maxIterations ?? 100)) return ended("iteration-limit");

    if (iterations % restart === 0) memory.length = 0;
    const before = point;
    const wasDownhill = memory.length === 0;
    let promised = 0;
    for (const group of options.alternate ? all.map((block) => [block]) : [all]) {
      if (point !== before) gradient = objective.gradient(point);
      const moves = group.map((block) => moveOf(gradient, block));
      const steps = objective.steps(point, gradient, moves);
      for (const [k, step] of steps.entries()) promised -= step * dot(gradient, moves[k].direction);
      point = lowered(moves, steps) ?? point;
    }
    if (point !== before) continue;
    // A gain that rounding would hide is no failure.
    if (wasDownhill) return ended(promised < 1e-12 * point.value ? atMinimum : "stalled");
    memory.length = 0;
  }
}

/** Undefined where the model cannot be solved, so that the step is shortened. */
function linearized(model: DifferentiableModel, x: Float64Array): Linearization | undefined {
  try {
    return model.linearize(x);
  } catch {
    return undefined;
  }
}

function joined(blocks: readonly ArrayLike<number>[]): Float64Array {
  return Float64Array.from(blocks.flatMap((block) => Array.from(block)));
}

function requireOptions(options: BlockDescentOptions): void {
  const { start, prior = start, restart = 1 } = options;
  const [sizes, priorSizes] = [start, prior].map((blocks) => blocks.map(({ length }) => length));
  if (sizes.length === 0 || !sizes.every((size) => size > 0))
    throw new RangeError(`start must be a list of lists of numbers, but has sizes [${sizes}].`);
  if (`${sizes}` !== `${priorSizes}`)
    throw new RangeError(`prior must have sizes [${sizes}], but has [${priorSizes}].`);
  if (!(Number.isInteger(restart) && restart > 0))
    throw new RangeError(`restart must be a whole number above 0, but is ${restart}.`);
  for (const name of ["noise", "lambda", "tolerance", "maxIterations"] as const) {
    if (!((options[name] ?? 0) >= 0))
      throw new RangeError(`${name} must be at least 0, but is ${options[name]}.`);
  }
}
