import type { FitNews, JOBS } from "./jobs.ts";
// Inline, so that a worker can be started anew without the network.
import EngineWorker from "./worker.ts?worker&inline";

type Jobs = typeof JOBS;

/** One worker, which does one job at a time. A solve cannot be interrupted, but a worker can be ended. */
export class Runner {
  private worker?: Worker;
  private abandon?: () => void;

  /** Takes the place of any job that is running. Gives undefined if it is stopped in turn. */
  run<Job extends keyof Jobs>(
    job: Job,
    input: Parameters<Jobs[Job]>[0],
    onNews?: (news: FitNews) => void,
  ): Promise<Awaited<ReturnType<Jobs[Job]>> | undefined> {
    this.stop();
    this.worker ??= new EngineWorker();
    const { worker } = this;
    return new Promise((resolve, reject) => {
      this.abandon = () => resolve(undefined);
      worker.onmessage = ({ data }) => {
        if ("news" in data) return onNews?.(data.news);
        this.abandon = undefined;
        if ("failure" in data) reject(new Error(data.failure));
        else resolve(data.output);
      };
      worker.onerror = ({ message }) => {
        reject(new Error(message ?? "The worker could not start."));
        this.stop();
      };
      worker.postMessage({ job, input });
    });
  }

  stop(): void {
    if (!this.worker || !this.abandon) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.abandon();
    this.worker = this.abandon = undefined;
  }
}
