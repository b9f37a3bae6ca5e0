import { FourierPlan } from "../fourier/plan.ts";
import type { Vector } from "../workspace/vector.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Lines } from "./lines.ts";

/** Whether each end of a line is held at 0, and so is no unknown. Any other end is a mirror. */
export type HeldEnds = readonly [boolean, boolean];

/**
 * The sine or cosine transform that diagonalises the second difference along each line, in place.
 * Two lines, continued by reflection to a full period, share one complex transform.
 */
export class LineTransform {
  /** Of the negative second difference, for the mode that is kept at each place. */
  readonly eigenvalues: Float64Array;
  private readonly plan: FourierPlan;
  private readonly work: Vector;
  private readonly tables: readonly Vector[];
  /** The places that are unknowns, from `first` on, and their modes' wave numbers. */
  private readonly first: number;
  private readonly count: number;
  private readonly lowest: number;
  private readonly spacing: number;

  constructor(
    workspace: Workspace,
    private readonly lines: Lines,
    private readonly held: HeldEnds,
  ) {
    const cells = lines.length - 1;
    const isMixed = held[0] !== held[1];
    const period = (isMixed ? 4 : 2) * cells;
    const [first, spacing] = [Number(held[0]), isMixed ? 2 : 1];
    const [count, lowest] = [lines.length - first - Number(held[1]), isMixed ? 1 : first];
    [this.first, this.count, this.lowest, this.spacing] = [first, count, lowest, spacing];
    this.plan = new FourierPlan(workspace, period);
    this.work = workspace.vector(2 * period);
    this.tables = [workspace.vector(2 * period), workspace.vector(2 * period)];
    this.eigenvalues = new Float64Array(lines.length);

    const enter = ({ values }: Vector, entry: number, place: number, weight: number): void => {
      values[2 * (entry % period)] += weight;
      const offsets = new Int32Array(values.buffer, values.byteOffset, 4 * period);
      offsets[4 * (entry % period) + 2] = 8 * lines.along * place;
    };
    const [near, far] = held.map((isHeld) => (isHeld ? -1 : 1));
    const [forward, back] = this.tables;
    for (let k = 0; k < count; k++) {
      const [place, wave] = [first + k, lowest + spacing * k];
      this.eigenvalues[place] = 4 * Math.sin((Math.PI * wave) / period) ** 2;
      // A mirror meets its own image, which doubles it, as the half volume of its node requires.
      enter(forward, place, k, 1);
      enter(forward, period - place, k, near);
      if (isMixed) enter(forward, 2 * cells - place, k, far);
      if (isMixed) enter(forward, 2 * cells + place, k, near * far);
      enter(back, wave, k, 1 / period);
      if ((2 * wave) % period !== 0) enter(back, period - wave, k, near / period);
    }
  }

  /** From a right-hand side, in which a mirror has half the weight, to its modes on these lines. */
  forward(vector: Vector, from: number, to: number): void {
    this.run(vector, from, to, this.tables[0], this.lowest, this.spacing);
  }

  inverse(vector: Vector, from: number, to: number): void {
    this.run(vector, from, to, this.tables[1], this.first, 1);
  }

  private run(
    vector: Vector,
    from: number,
    to: number,
    table: Vector,
    start: number,
    spacing: number,
  ): void {
    const { work, plan, count, lines } = this;
    work.requireFit(vector, lines.count * lines.length);
    const { gatherLines, scatterLines } = work.heap.kernels;
    const origin = vector.address + 8 * this.first * lines.along;
    const [source, turned] = [work.address + 16 * start, Number(this.held[0])];
    for (let line = from; line < to; line += 2) {
      const first = origin + 8 * line * lines.across;
      const second = line + 1 < to ? first + 8 * lines.across : first;
      gatherLines(work.address, first, second, table.address, plan.length);
      plan.forward(work);
      scatterLines(source, 16 * spacing, first, second, count, 8 * lines.along, turned);
    }
  }
}
