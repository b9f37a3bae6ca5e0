import { availableParallelism, freemem } from "node:os";
import { setImmediate } from "node:timers/promises";
import type { MapOptions } from "@frac/parallel";
import { type Study, solverOf } from "@frac/study";
import { complain } from "../complain.ts";
import { Interrupted, interruptibly } from "../interrupt.ts";
import { type Answer, type Backend, type Solve, threadsFor } from "./backend.ts";

/** Milliseconds of batches after which threads are likely to win back their start. */
const WORTH_THREADS = 750;
/** Milliseconds for which Ctrl-C may have to wait its turn. */
const PATIENCE = 100;
const SLICE = 8;

function workOf(solves: readonly Solve[]): number {
  return solves.reduce((sum, { grid }) => sum + grid.cells * Math.max(grid.steps, 1), 0);
}

/** Solves in this thread, and hands batches over to up to `threads` others once that pays. */
export async function localBackend(
  study: Study,
  threads = availableParallelism(),
): Promise<Backend> {
  let report = (_fraction: number): void => {};
  const solver = await solverOf(study, { onProgress: ({ fraction }) => report(fraction) });
  // Milliseconds for each cell and step, and for all batches so far.
  let [rate, spent] = [Infinity, 0];
  let starting: Promise<Backend> | undefined;
  let pool: Backend | undefined;

  function giveUp(error: Error): undefined {
    if (threads > 1) complain(`the threads failed (${error.message}), so the fit goes on without.`);
    [pool, threads] = [undefined, 1];
  }

  function startThreads(): void {
    // Each thread may come to need as much memory as this one.
    const count = Math.min(threads, Math.floor(freemem() / process.memoryUsage.rss()));
    if (count < 2) return;
    const started = threadsFor(study.parcel, count);
    starting = started;
    started
      .then(async (opened) => {
        await opened.ready;
        pool = opened;
      })
      .catch(giveUp);
  }

  function solveHere(slice: Solve[]): Answer[] {
    const [work, began] = [workOf(slice), performance.now()];
    const answers = rate * work > PATIENCE ? interruptibly(() => solver(slice)) : solver(slice);
    if (!answers) throw new Interrupted();
    // A refusal takes no time, and tells nothing of the next solve's.
    if (answers.every(Boolean)) rate = (performance.now() - began) / work;
    return answers;
  }

  async function map(solves: readonly Solve[], options: MapOptions = {}): Promise<Answer[]> {
    const [answers, total]: [Answer[], number] = [[], solves.length];
    while (answers.length < total) {
      // Lets signals and the threads' news in.
      await setImmediate();
      options.signal?.throwIfAborted();
      const [done, rest] = [answers.length, solves.slice(answers.length)];
      if (pool && rest.length > 1) {
        const onProgress: MapOptions["onProgress"] = (now) =>
          options.onProgress?.({ done: done + now.done, total });
        const others = await pool.map(rest, { ...options, onProgress }).catch((error) => {
          options.signal?.throwIfAborted();
          return giveUp(error);
        });
        if (others) return [...answers, ...others];
      }
      const slice = rest.slice(0, SLICE);
      report = (fraction) => options.onProgress?.({ done: done + fraction * slice.length, total });
      answers.push(...solveHere(slice));
      if (total === 1 || rate === Infinity) continue;
      // The few columns of a Jacobian leave threads idle, and gain about a quarter as much.
      spent += rate * workOf(slice) * (total < SLICE ? 0.25 : 1);
      // The first solves are slow until they are compiled, and would overstate what is left.
      const left = spent > PATIENCE ? rate * workOf(rest.slice(SLICE)) : 0;
      if (!starting && threads > 1 && spent + left > WORTH_THREADS) startThreads();
    }
    return answers;
  }

  async function close(): Promise<void> {
    threads = 1;
    await starting?.then((opened) => opened.close()).catch(() => {});
  }
  return { map, close };
}
