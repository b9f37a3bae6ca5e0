import type { Vector } from "@frac/linalg";
import type { Direction } from "../space.ts";
import type { Forcings } from "../time/forcing.ts";
import { Machine, type Setup } from "../time/machine.ts";
import type { OperatorCache } from "../time/operator-cache.ts";
import type { Part } from "../time/time-law.ts";
import { derivativeOf, sumFor } from "./controlled.ts";
import { type Control, type ControlSum, diffusivityLength, momentAt } from "./controls.ts";

/** Runs a law on the change of the state. A change of K acts on the first run's vectors, as a source. */
export class TangentRun extends Machine {
  /** Those of the step in hand that are still to be used, the next one last. */
  operands: Float64Array[] = [];
  private readonly reaction: ControlSum;
  private readonly diffusivity: ControlSum;
  private readonly work: Vector[];

  constructor(
    setup: Setup,
    protected override readonly cache: OperatorCache,
    forcings: Forcings,
    changes: readonly Control[],
  ) {
    super(setup, forcings);
    this.checks = false;
    this.reaction = sumFor(this.workspace, changes, "reaction");
    this.diffusivity = sumFor(this.workspace, changes, "diffusivity");
    this.work = [setup.size, setup.size, diffusivityLength(changes) || 1].map((length) =>
      this.workspace.vector(length),
    );
  }

  get variesStiffness(): boolean {
    return !this.reaction.isEmpty || !this.diffusivity.isEmpty;
  }

  override addStiffness(
    out: Vector,
    scale: number,
    x: Vector,
    time: number,
    part: Part = "whole",
  ): void {
    super.addStiffness(out, scale, x, time, part);
    this.addChange(out, scale, this.cache.at(time, part), time, part);
  }

  override solve(
    vector: Vector,
    shift: number | Float64Array,
    time: number,
    part: Part = "whole",
  ): void {
    const factored = this.cache.factored(shift, time, part);
    this.addChange(vector, -1, factored, time, part);
    factored.solve(vector);
  }

  private addChange(out: Vector, scale: number, own: Direction, time: number, part: Part): void {
    const u = this.operands.pop();
    if (!u) return;
    const [rates, load, spreads] = this.work;
    const changeOf = (sum: ControlSum, change: Vector): Float64Array => {
      change.values.fill(0);
      sum.addTo(change, momentAt(time, this.step));
      return change.values;
    };
    if (!this.reaction.isEmpty) {
      const values = changeOf(this.reaction, rates);
      for (let i = 0; i < values.length; i++) values[i] *= u[i];
      this.applyMass(load, rates);
      out.addScaled(part === "whole" ? scale : scale / 2, load);
    }
    if (!this.diffusivity.isEmpty) {
      const derivative = derivativeOf(own, spreads.length, u.length);
      derivative.addChange(scale, changeOf(this.diffusivity, spreads), u, out.values);
    }
  }
}
