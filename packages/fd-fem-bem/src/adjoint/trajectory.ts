import type { Checkpoint, Machine } from "../time/machine.ts";

/** A machine that has been started, and takes the step with a given index. */
export interface Started {
  readonly machine: Machine;
  advance(index: number): void;
}

/**
 * The vectors that K met in each step of a run. A run too long to keep is kept as checkpoints, about
 * √steps of them, and the stretch after one is run again when it is asked for.
 */
export class Trajectory {
  private readonly kept: Float64Array[][] = [];
  private readonly checkpoints: Checkpoint[] = [];
  private readonly stride: number;

  constructor(
    size: number,
    private readonly steps: number,
    maxBytes: number,
  ) {
    // A law meets K about twice a step, and a checkpoint is as large as some ten steps.
    this.stride = 8 * 2 * size * steps <= maxBytes ? 0 : Math.ceil(3 * Math.sqrt(steps));
  }

  /** Takes a step of the first run. */
  record(started: Started, index: number): void {
    if (this.stride === 0) {
      this.kept.push(operandsOf(started, index));
      return;
    }
    if (index % this.stride === 0) this.checkpoints.push(started.machine.save());
    started.advance(index);
  }

  /** `restart` makes a second machine like the first, if one is needed. */
  open(restart: () => Started): (index: number) => readonly Float64Array[] {
    const { stride, steps } = this;
    if (stride === 0) return (index) => this.kept[index];
    const started = restart();
    let stretch = { first: -1, operands: [] as Float64Array[][] };
    return (index) => {
      const first = index - (index % stride);
      if (stretch.first !== first) {
        started.machine.restore(this.checkpoints[first / stride]);
        stretch = { first, operands: [] };
        for (let k = first; k < Math.min(first + stride, steps); k++)
          stretch.operands.push(operandsOf(started, k));
      }
      return stretch.operands[index - first];
    };
  }
}

function operandsOf({ machine, advance }: Started, index: number): Float64Array[] {
  const operands: Float64Array[] = [];
  machine.onOperand = ({ values }) => operands.push(values.slice());
  advance(index);
  return operands;
}
