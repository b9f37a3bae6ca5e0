import type { FitResult } from "@frac/study";
import type { Sketch } from "@frac/study/internal";
import type { Fault, FitNews, Source } from "./engine/jobs.ts";
import { Runner } from "./engine/runner.ts";

/** Workers that have finished a fit. Their code is warm, so the next fit takes one. */
const idle: Runner[] = [];

/** One fit, in a worker of its own, and the latest that is known of it. */
export class FitRun {
  state: "running" | "finished" | "cancelled" = "running";
  solves = 0;
  seconds = 0;
  result?: FitResult;
  sketch?: Sketch;
  fault?: Fault;
  readonly source: Source;
  private readonly runner = idle.pop() ?? new Runner();

  constructor({ name, text, files }: Source, onChange: (news: FitNews) => void) {
    this.source = { name, text, files };
    const started = performance.now();
    const hear = (news: FitNews): void => {
      Object.assign(this, news);
      this.solves = Math.max(this.solves, news.result?.solves ?? 0);
      this.seconds = (performance.now() - started) / 1000;
      onChange(news);
    };
    this.runner
      .run("fit", this.source, hear)
      .catch(({ message }): FitNews => ({ fault: { message } }))
      .then((last) => {
        this.state = last ? "finished" : "cancelled";
        idle.push(this.runner);
        hear(last ?? {});
      });
  }

  cancel(): void {
    if (this.state === "running") this.runner.stop();
  }
}
