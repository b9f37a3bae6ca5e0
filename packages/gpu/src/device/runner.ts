import { GpuError } from "../gpu-error.ts";
import { countFitting } from "./batches.ts";
import { type Connection, connect } from "./connection.ts";
import type { Job, Outcome } from "./job.ts";
import { runBatch } from "./run-batch.ts";

/** How to watch a call on the device, and to stop it. */
export interface GpuMonitor {
  /** Called after each dispatch. `done` counts members, with a share for those under way, and never falls. */
  readonly onProgress?: (progress: { done: number; total: number }) => void;
  readonly signal?: AbortSignal;
}

/** How often one call takes a new device before it gives up. */
const RETRIES = 3;

/** Runs jobs batch by batch and call by call, and replaces a device that is lost. */
export class Runner {
  private isClosed = false;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly gpu: GPU,
    public connection: Connection,
  ) {}

  run(shader: string, jobs: readonly Job[], monitor: GpuMonitor): Promise<Outcome[]> {
    const outcomes = this.last.then(() => this.runAll(shader, jobs, monitor));
    this.last = outcomes.catch(() => {});
    return outcomes;
  }

  close(): void {
    this.isClosed = true;
    this.connection.device.destroy();
  }

  private async runAll(
    shader: string,
    jobs: readonly Job[],
    monitor: GpuMonitor,
  ): Promise<Outcome[]> {
    const { signal, onProgress } = monitor;
    const outcomes: Outcome[] = [];
    let [losses, reached] = [0, 0];
    this.requireOpen();
    while (outcomes.length < jobs.length && !signal?.aborted) {
      if (this.connection.loss !== undefined) await this.reconnect(++losses);
      const { connection } = this;
      const done = outcomes.length;
      const count = countFitting(jobs.slice(done), connection.device.limits);
      const report = (share: number): void => {
        reached = Math.max(reached, done + share * count);
        onProgress?.({ done: reached, total: jobs.length });
      };
      try {
        const batch = jobs.slice(done, done + count);
        for (const outcome of await runBatch(connection, shader, batch, { signal, report })) {
          outcomes.push(outcome);
        }
      } catch (error) {
        if (!(await connection.wasLost())) throw error;
      }
    }
    return jobs.map(
      ({ readingCount }, m) =>
        outcomes[m] ?? { reached: 0, values: new Float32Array(readingCount), isFinite: true },
    );
  }

  private async reconnect(losses: number): Promise<void> {
    this.requireOpen();
    const failure = (what: string, cause?: unknown): GpuError =>
      new GpuError(
        "device-lost",
        `The device was lost ${what} (${this.connection.loss}). Check its driver, or use the CPU.`,
        { cause },
      );
    if (losses > RETRIES) throw failure(`${losses} times in one call`);
    this.connection = await connect(this.gpu).catch((cause) => {
      throw failure("and no other was to be had", cause);
    });
    if (this.isClosed) this.close();
  }

  private requireOpen(): void {
    if (this.isClosed) throw new GpuError("device-lost", "The GPU was closed. Open it again.");
  }
}
