import { type Job, type Reply, shapeOf } from "./job.ts";
// Inline, so that replacing a worker needs no network.
import InlineWorker from "./worker.ts?worker&inline";

/** In milliseconds. A job that is no longer wanted gets this long before its worker is replaced. */
const PATIENCE = 600;

/** Runs one job at a time in a worker. Of those that arrive meanwhile, only the last is kept. */
export class Solver {
  private worker?: Worker;
  private isReady = false;
  private running?: Job;
  private waiting?: Job;
  private outlined?: string;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly onReply: (reply: Reply) => void) {}

  get isBusy(): boolean {
    return Boolean(this.running ?? this.waiting);
  }

  ask(job: Job): void {
    this.waiting = job;
    if (!this.worker) this.start();
    else if (this.running) this.timer ??= setTimeout(() => this.start(), PATIENCE);
    else this.advance();
  }

  /** Drops all work. */
  cancel(): void {
    this.waiting = undefined;
    if (this.running) this.stop();
  }

  private stop(): void {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
    this.isReady = false;
    this.finish();
  }

  private finish(): void {
    clearTimeout(this.timer);
    this.running = this.timer = undefined;
  }

  private start(): void {
    this.stop();
    this.worker = new InlineWorker();
    this.worker.onmessage = ({ data }: MessageEvent<Reply | "ready">): void => {
      if (data === "ready") this.isReady = true;
      else this.receive(data);
      this.advance();
    };
    this.worker.onerror = ({ message }): void => {
      this.waiting = undefined;
      this.stop();
      const why = message ?? "its script did not load";
      this.onReply({ kind: "failed", message: `The solver stopped (${why}); reload the page.` });
    };
  }

  private advance(): void {
    if (!this.isReady || this.running || !this.waiting) return;
    [this.running, this.waiting] = [this.waiting, undefined];
    const hasOutline = shapeOf(this.running) === this.outlined;
    this.worker?.postMessage({ ...this.running, hasOutline });
  }

  private receive(reply: Reply): void {
    const job = this.running as Job;
    if (reply.kind !== "outline") this.finish();
    // A frame that a slider has since moved past still shows the motion. One of another subject is stale.
    if (this.waiting && subjectOf(this.waiting) !== subjectOf(job)) return;
    if (reply.kind === "outline") this.outlined = shapeOf(job);
    this.onReply(reply);
  }
}

function subjectOf(job: Job): string {
  return [shapeOf(job), job.isHeld, job.show.kind].join();
}
