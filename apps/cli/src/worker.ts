import { availableParallelism } from "node:os";
import type { Work } from "@frac/parallel";
import { InputError, type Parcel, solverOf } from "@frac/study";
import { type Answer, opening, type Solve, threadsFor } from "./backends/backend.ts";
import { complain } from "./complain.ts";

export interface WorkerFlags {
  readonly redis: string;
  readonly threads?: number;
}

/** Makes the solves of any fit on the queue until a signal ends it, and returns the exit code. */
export async function work({
  redis,
  threads = availableParallelism(),
}: WorkerFlags): Promise<number> {
  async function prepare(parcel: Parcel): Promise<Work<Solve, Answer>> {
    complain(`working on ${parcel.name}.`);
    if (threads === 1) return solverOf(parcel);
    const pool = await threadsFor(parcel, threads);
    await pool.ready;
    return Object.assign((solves: Solve[]) => pool.map(solves), { close: () => pool.close() });
  }
  const { serveQueue } = await import("@frac/parallel");
  try {
    const worker = await opening("--redis", () =>
      serveQueue({ redis, prepare, concurrency: threads, onNotice: complain }),
    );
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => void worker.close());
    complain(`serving ${worker.address} on ${threads} ${threads === 1 ? "thread" : "threads"}.`);
    await worker.closed;
    return 0;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    complain(error.message);
    return 2;
  }
}
