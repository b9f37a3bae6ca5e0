import type { Preview, Source } from "./jobs.ts";
import { Runner } from "./runner.ts";

/** How long a solve that is no longer wanted may hold up the next, in milliseconds. */
const PATIENCE = 1000;

/** Solves the latest problem that it was given, and drops those that came while it was busy. */
export class Previews {
  private readonly runner = new Runner();
  private waiting?: Source;
  private isBusy = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly onPreview: (preview: Preview, source: Source) => void) {}

  ask({ name, text, files }: Source): void {
    this.waiting = { name, text, files };
    if (this.isBusy) this.timer ??= setTimeout(() => this.runner.stop(), PATIENCE);
    else this.work();
  }

  private async work(): Promise<void> {
    this.isBusy = true;
    while (this.waiting) {
      const source = this.waiting;
      this.waiting = undefined;
      const preview = await this.runner
        .run("preview", source)
        .catch(({ message }): Preview => ({ fault: { message } }));
      clearTimeout(this.timer);
      this.timer = undefined;
      if (preview) this.onPreview(preview, source);
    }
    this.isBusy = false;
  }
}
