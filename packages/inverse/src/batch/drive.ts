import { attempt, type Model } from "../model.ts";
import type { Answer, Backend } from "./backend.ts";
import type { Request, Steps } from "./solver.ts";

/** Makes the solves in this thread. */
export function drive<Outcome>(steps: Steps<Outcome>, signal?: AbortSignal): Outcome {
  let step = steps.next();
  while (!step.done) step = steps.next(answersHere(step.value, signal));
  return step.value;
}

export interface Backends<Grid> {
  /** Makes the solves. Default: the model itself, in this thread. */
  readonly backend?: Backend<Grid>;
  /** Ranks the points of a global search, and so need not be exact. Default: `backend`. */
  readonly roughBackend?: Backend<Grid>;
}

export async function driveAsync<Grid, Outcome>(
  steps: Steps<Outcome>,
  { backend, roughBackend }: Backends<Grid>,
  signal?: AbortSignal,
): Promise<Outcome> {
  let step = steps.next();
  while (!step.done) {
    const requests = step.value;
    // A global search never shares a batch with other work.
    const chosen = requests[0].solver.isRough ? roughBackend : backend;
    step = steps.next(
      chosen ? await answersFrom(chosen, requests, signal) : answersHere(requests, signal),
    );
  }
  return step.value;
}

async function answersFrom<Grid>(
  backend: Backend<Grid>,
  requests: readonly Request[],
  signal?: AbortSignal,
): Promise<Answer[]> {
  try {
    signal?.throwIfAborted();
    const solves = requests.map(({ solver, x }) => ({ grid: solver.grid as Grid, x }));
    const answers = await backend.map(solves, { signal });
    const isAnswer = (answer: Answer): boolean => answer === null || answer instanceof Float64Array;
    if (answers.length === solves.length && answers.every(isAnswer)) return answers;
    throw new TypeError("A back end must give a Float64Array, or null, for each solve.");
  } catch (error) {
    if (signal?.aborted) return requests.map(() => null);
    throw error;
  }
}

function answersHere(requests: readonly Request[], signal?: AbortSignal): Answer[] {
  const answers: Answer[] = [];
  while (answers.length < requests.length) {
    const { model } = requests[answers.length].solver;
    let end = answers.length + 1;
    while (requests[end]?.solver.model === model) end++;
    const points = requests.slice(answers.length, end).map(({ x }) => x);
    for (const answer of predictions(model, points, signal)) answers.push(answer);
  }
  return answers;
}

function predictions(model: Model, points: Float64Array[], signal?: AbortSignal): Answer[] {
  const many = points.length > 1 && !signal?.aborted && attempt(() => model.predictMany?.(points));
  if (many) return points.map((_, k) => (many[k] ? new Float64Array(many[k]) : null));
  return points.map((x) =>
    signal?.aborted ? null : (attempt(() => new Float64Array(model.predict(x))) ?? null),
  );
}
