import { FourierPlan } from "../fourier/plan.ts";
import type { Vector } from "../workspace/vector.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Lines } from "./lines.ts";

/**
 * `LineTransform` for lines that are held at both ends, by a Fourier transform of half the length.
 * A line's odd part about its middle gives the even modes. Its even part, times a sine, gives the
 * differences of the odd modes.
 */
export class SineTransform {
  readonly eigenvalues: Float64Array;
  private readonly plan: FourierPlan;
  private readonly work: Vector;
  private readonly sines: Vector;

  constructor(
    workspace: Workspace,
    private readonly lines: Lines,
  ) {
    const cells = lines.length - 1;
    const sineOf = (k: number): number => Math.sin((Math.PI * k) / cells);
    this.plan = new FourierPlan(workspace, cells);
    this.work = workspace.vector(2 * cells);
    this.sines = workspace.vector(Array.from({ length: cells }, (_, k) => sineOf(k)));
    this.eigenvalues = new Float64Array(lines.length).map((_, k) => 4 * sineOf(k / 2) ** 2);
  }

  forward(vector: Vector, from: number, to: number): void {
    this.run(vector, from, to, 2);
  }

  inverse(vector: Vector, from: number, to: number): void {
    this.run(vector, from, to, 1 / this.plan.length);
  }

  private run(vector: Vector, from: number, to: number, scale: number): void {
    const { work, plan, sines, lines } = this;
    work.requireFit(vector, lines.count * lines.length);
    const { foldLines, unfoldLines } = work.heap.kernels;
    const along = 8 * lines.along;
    for (let line = from; line < to; line += 2) {
      const first = vector.address + 8 * line * lines.across;
      const second = line + 1 < to ? first + 8 * lines.across : first;
      foldLines(work.address, first, second, plan.length, along, sines.address);
      plan.forward(work);
      unfoldLines(work.address, first, second, plan.length, along, scale);
    }
  }
}
