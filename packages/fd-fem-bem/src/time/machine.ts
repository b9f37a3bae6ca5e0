import { caputoMemory, type Memory, type MemoryOptions } from "@frac/fractional-ops";
import type { TridiagonalSolver, Vector, Workspace } from "@frac/linalg";
import type { Operators } from "../space.ts";
import type { Forcings } from "./forcing.ts";
import { OperatorCache } from "./operator-cache.ts";
import type { Inspection, Part, Run } from "./time-law.ts";

export interface Setup {
  readonly workspace: Workspace;
  readonly size: number;
  readonly end: number;
  readonly steps: number;
  readonly takesRate?: boolean;
  operators(): Operators;
}

/** What every way of running a time law shares: its vectors, and the operators. */
export abstract class BaseRun
  implements Pick<Run, "state" | "vector" | "constant" | "inspect" | "check">
{
  readonly workspace: Workspace;
  readonly step: number;
  readonly steps: number;
  protected readonly registers: Vector[] = [];
  readonly state: Vector;
  readonly initialRate?: Vector;
  protected readonly cache: OperatorCache;

  constructor(protected readonly setup: Setup) {
    this.workspace = setup.workspace;
    this.steps = setup.steps;
    this.step = setup.end / setup.steps;
    this.state = this.vector();
    this.initialRate = setup.takesRate ? this.vector() : undefined;
    this.cache = new OperatorCache(setup.operators, this.step);
  }

  /** The time of a step's end. */
  timeOf(step: number): number {
    return this.setup.end * (step / this.steps);
  }

  vector(): Vector {
    this.registers.push(this.workspace.vector(this.setup.size));
    return this.registers[this.registers.length - 1];
  }

  constant(values: ArrayLike<number>): Vector {
    return this.workspace.vector(values);
  }

  inspect<Result>(look: (inspection: Inspection) => Result): Result {
    const { workspace, state, step, steps } = this;
    return this.cache.lend((operators) => look({ workspace, operators, state, step, steps }));
  }

  check(_look: (inspection: Inspection) => void): void {}

  protected memoryOf(
    initial: Vector,
    options: Omit<MemoryOptions, "step" | "steps">,
    initialRate?: Vector,
  ): Memory {
    return caputoMemory(this.workspace, initial, {
      ...options,
      step: this.step,
      steps: this.steps,
      initialRate,
    });
  }
}

export interface Checkpoint {
  readonly vectors: readonly Float64Array[];
  readonly memories: readonly unknown[];
}

/** Carries out a time law's steps as they come. */
export class Machine extends BaseRun implements Run {
  /** Gets each vector that K acts on or is solved for, which derivatives with respect to K need. */
  onOperand: ((operand: Vector) => void) | undefined;
  checks = true;
  /** If set, a tridiagonal solve is left here for the caller. Only for a law that `endsInSolve`. */
  postponed:
    | { readonly solvers: TridiagonalSolver[]; readonly vectors: Vector[]; count: number }
    | undefined;
  private readonly memories: Memory[] = [];

  constructor(
    setup: Setup,
    private readonly forcings: Forcings,
  ) {
    super(setup);
  }

  memory(initial: Vector, options: Omit<MemoryOptions, "step" | "steps">): Memory {
    this.memories.push(this.memoryOf(initial, options, this.initialRate));
    return this.memories[this.memories.length - 1];
  }

  get isTridiagonal(): boolean {
    return this.cache.operators.tridiagonal !== undefined;
  }

  clear(out: Vector): void {
    out.values.fill(0);
  }

  add(out: Vector, scale: number, x: Vector): void {
    out.addScaled(scale, x);
  }

  multiply(out: Vector, weights: Vector, x: Vector): void {
    out.setProduct(weights, x);
  }

  addProduct(out: Vector, weights: Vector, x: Vector): void {
    out.addProduct(weights, x);
  }

  applyMass(out: Vector, x: Vector): void {
    this.cache.operators.applyMass(x, out);
  }

  addStiffness(out: Vector, scale: number, x: Vector, time: number, part: Part = "whole"): void {
    this.cache.at(time, part).addStiffness(scale, x, out);
    this.onOperand?.(x);
  }

  solve(vector: Vector, shift: number | Float64Array, time: number, part: Part = "whole"): void {
    const direction = this.cache.factored(shift, time, part);
    if (this.postponed && direction.tridiagonal) {
      this.postponed.solvers[this.postponed.count] = direction.tridiagonal;
      this.postponed.vectors[this.postponed.count++] = vector;
      return;
    }
    direction.solve(vector);
    this.onOperand?.(vector);
  }

  addAt(out: Vector, time: number, only?: keyof Forcings): void {
    if (only !== "sources") this.forcings.boundary.addAt(time, out);
    if (only !== "boundary") this.forcings.sources.addAt(time, out);
  }

  addMeans(
    out: Vector,
    from: number,
    to: number,
    weights: readonly [number, number],
    only?: keyof Forcings,
  ): void {
    if (only !== "sources") this.forcings.boundary.addMeans(from, to, weights[0], weights[1], out);
    if (only !== "boundary") this.forcings.sources.addMeans(from, to, weights[0], weights[1], out);
  }

  override check(look: (inspection: Inspection) => void): void {
    if (this.checks) this.inspect(look);
  }

  save(): Checkpoint {
    return {
      vectors: this.registers.map(({ values }) => values.slice()),
      memories: this.memories.map((memory) => memory.save()),
    };
  }

  restore({ vectors, memories }: Checkpoint): void {
    for (const [k, register] of this.registers.entries()) register.values.set(vectors[k]);
    for (const [k, memory] of this.memories.entries()) memory.restore(memories[k]);
  }
}
