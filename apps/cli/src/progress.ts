interface Activity {
  readonly grid: { readonly cells: number; readonly steps: number };
  readonly solves: number;
  readonly fraction: number;
}

interface Output {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** Silent for the first second. Then one line that a terminal rewrites, or a line now and then. */
export class ProgressLine {
  private readonly started: number;
  private due: number;
  private shown = false;

  constructor(
    private readonly output: Output,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.started = now();
    this.due = this.started + 1000;
  }

  update({ grid, solves, fraction }: Activity): void {
    const time = this.now();
    if (time < this.due) return;
    const size = `${grid.cells} cells${grid.steps ? `, ${grid.steps} steps` : ""}`;
    const seconds = Math.round((time - this.started) / 1000);
    const line = `${seconds} s: solve ${solves} (${size}), ${Math.floor(100 * fraction)}%`;
    this.output.write(this.output.isTTY ? `\r${line}\u001b[K` : `${line}\n`);
    this.due = time + (this.output.isTTY ? 200 : 5000);
    this.shown = true;
  }

  clear(): void {
    if (this.shown && this.output.isTTY) this.output.write("\r\u001b[K");
  }
}
