import { boxOf, startIn } from "./box.ts";
import { MESSAGES, type Result, requireIn, type Status } from "./contract.ts";
import {
  Halt,
  type Method,
  type Point,
  type Request,
  Search,
  type Settings,
  type Steps,
} from "./search.ts";

/** A function of one point, or one that takes a whole generation of them at a time. */
export type Objective<Value = number, Values = ArrayLike<number>> =
  ((x: Float64Array) => Value) | { batch(points: Float64Array[]): Values };

/** The options of `minimize`. */
export interface MinimizeOptions<Gradient = ArrayLike<number>> extends Settings {
  /** Give a start, or bounds, or both. */
  readonly start?: ArrayLike<number>;
  readonly method?: Method;
  /** Default: finite differences, for the methods that need one. */
  readonly gradient?: (x: Float64Array) => Gradient;
}

/** What `minimize` gives. */
export interface MinimizeResult extends Result {
  /** From a multi-start: the distinct minima that it met, lowest first. */
  readonly minima?: readonly Point[];
}

type Later<Value> = Value | PromiseLike<Value>;
export type AsyncObjective = Objective<Later<number>, Later<ArrayLike<number>>>;
export type AsyncOptions = MinimizeOptions<Later<ArrayLike<number>>>;

function* stepsOf(method: Method, options: MinimizeOptions<unknown>): Steps<MinimizeResult> {
  const size = options.start?.length ?? options.bounds?.length;
  if (size === undefined) throw new TypeError("Give a start, or bounds, or both.");
  requireIn("tolerance", options.tolerance ?? 0, 0, 1);
  requireIn("precision", options.precision ?? 1e-9, 1e-17, 0.1);
  requireIn("maxIterations", options.maxIterations ?? 0, 0);
  requireIn("maxEvaluations", options.maxEvaluations ?? 1, 1);
  const box = boxOf(options.bounds, size);
  const start = options.start && startIn(box, options.start);
  const search = new Search(box, options);
  let status: Status;
  try {
    status = yield* method.run(search, start);
  } catch (halt) {
    if (!(halt instanceof Halt)) throw halt;
    status = halt.status;
  }
  const unknown = { x: start ?? new Float64Array(size).fill(Number.NaN), value: Number.NaN };
  const { x, value } = search.best ?? search.seen ?? unknown;
  if (value === Infinity && status !== "aborted") status = "no-finite-value";
  const { iterations, evaluations, minima } = search;
  return {
    x: x.slice(),
    value,
    status,
    message: MESSAGES[status],
    iterations,
    evaluations,
    ...(minima && { minima }),
  };
}

function answerTo(
  request: Request,
  objective: Objective<unknown, unknown>,
  options: MinimizeOptions<unknown>,
): unknown {
  if (request instanceof Float64Array) return options.gradient?.(request);
  return typeof objective === "function"
    ? request.map((x) => objective(x))
    : objective.batch([...request]);
}

function checked(request: Request, answer: unknown): Float64Array {
  const values = answer as ArrayLike<unknown> | undefined;
  const source = request instanceof Float64Array ? "gradient" : "The function";
  const reply = new Float64Array(request.length);
  for (let k = 0; k < reply.length; k++) {
    const value = values?.[k];
    if (typeof value !== "number" || values?.length !== reply.length) {
      const wanted = source === "gradient" ? `${reply.length} numbers` : "a number for each point";
      throw new TypeError(`${source} must give ${wanted}; for promises, use minimizeAsync.`);
    }
    reply[k] = value;
  }
  return reply;
}

export function drive(
  objective: Objective,
  method: Method,
  options: MinimizeOptions,
): MinimizeResult {
  const steps = stepsOf(method, options);
  let step = steps.next();
  while (!step.done)
    step = steps.next(checked(step.value, answerTo(step.value, objective, options)));
  return step.value;
}

export async function driveAsync(
  objective: AsyncObjective,
  method: Method,
  options: AsyncOptions,
): Promise<MinimizeResult> {
  const steps = stepsOf(method, options);
  let step = steps.next();
  while (!step.done) {
    const answer = await answerTo(step.value, objective, options);
    step = steps.next(
      checked(step.value, Array.isArray(answer) ? await Promise.all(answer) : answer),
    );
  }
  return step.value;
}
