import { addScaled } from "@frac/linalg";
import { type Boundary, conditionOf } from "../boundary.ts";
import { curveAt } from "../curve/curve.ts";
import { findJumps } from "../curve/jumps.ts";
import { type Changing, type ChangingLoad, isChanging, type Load } from "../space.ts";
import { nodeIntegrals } from "./cell-rule.ts";
import { Grid, type PlaneField } from "./grid.ts";
import { multiplyTerms, type SideData, type Term, termAt, termsOf } from "./side-data.ts";

/** Side k is at the start (even k) or the end (odd k) of axis ⌊k/2⌋. */
export const SIDES = ["left", "right", "bottom", "top"] as const;

/** One side of a rectangle with its condition. */
export class Edge {
  /** The axis that crosses it, and its coordinate there. */
  readonly axis: number;
  readonly level: number;
  readonly nodes: Int32Array;
  readonly fixed: boolean;
  /** Whether its conductances change in time. */
  readonly changes: boolean;
  /** The side as a grid one cell deep, so that its data are shared out like any other field. */
  private readonly strip: Grid;
  private readonly signal: readonly Term[];
  private readonly conductance: readonly Term[];

  constructor(
    private readonly grid: Grid,
    side: number,
    boundary: Boundary<SideData>,
    velocity: PlaneField | Changing<PlaneField>,
  ) {
    const [name, axis, isEnd] = [SIDES[side], side >> 1, side % 2 === 1];
    const place = isEnd ? grid.meshes[axis].cells : 0;
    this.axis = axis;
    this.level = grid.meshes[axis].nodes[place];
    this.nodes = new Int32Array(grid.shape[1 - axis]).map(
      (_, k) => place * grid.strides[axis] + k * grid.strides[1 - axis],
    );
    const { nodes, cells } = grid.meshes[1 - axis];
    this.strip = new Grid({ x: [nodes[0], nodes[cells]], y: [0, 1], cells: [cells, 1] });
    const speed =
      (field: PlaneField): PlaneField =>
      (x, y) =>
        Math.max((isEnd ? -1 : 1) * grid.valueAt(field, x, y), 0);
    const entering: Term = isChanging(velocity)
      ? { at: (time) => speed(velocity.at(time)), breaks: velocity.breaks }
      : { profile: speed(velocity), signal: 1 };
    const { fixed, signal, conductance } = conditionOf<SideData>(name, boundary, entering, (a, b) =>
      multiplyTerms(grid, termsOf(name, a), termsOf(name, b)),
    );
    this.fixed = fixed;
    this.signal = termsOf(name, signal);
    this.conductance = termsOf(name, conductance);
    this.changes = this.conductance.some((term) => "at" in term || typeof term.signal !== "number");
  }

  /** `shares` is how much of each node's load comes from this side, which only a corner splits. */
  loads(shares: Float64Array): (Load | ChangingLoad)[] {
    const weightsOf = (field: PlaneField): Float64Array =>
      (this.fixed ? this.values(field) : this.integrals(field)).map((w, k) => w * shares[k]);
    const indices = this.nodes;
    return this.signal.map((term) => {
      if ("at" in term) return { indices, at: (t) => weightsOf(term.at(t)), breaks: term.breaks };
      const weights = weightsOf(term.profile);
      return { indices, weights, signal: weights.some((w) => w !== 0) ? term.signal : 0 };
    });
  }

  /** What the side adds to the diagonal of K at each of its nodes. */
  conductancesAt(time: number): Float64Array {
    const { nodes, width, cells } = this.grid.meshes[1 - this.axis];
    const [sum, middles] = [new Float64Array(cells + 1), new Float64Array(cells)];
    for (const term of this.conductance) {
      const [field, scale] = termAt(term, time);
      const curve = this.grid.section(field, 1 - this.axis, this.level);
      addScaled(sum, scale, this.integrals(field));
      for (let k = 0; k < cells; k++) middles[k] += scale * curveAt(curve, nodes[k] + width / 2);
    }
    const bad = middles.find((value) => !(value >= 0));
    if (bad !== undefined) throw new RangeError(`exchange must be 0 or more, but is ${bad}.`);
    // The share of a node at which the exchange vanishes can fall just below 0.
    return sum.map((value) => Math.max(value, 0));
  }

  signalAt(x: number, y: number, time: number): number {
    return this.signal.reduce((sum, term) => {
      const [field, scale] = termAt(term, time);
      return sum + scale * this.grid.valueAt(field, x, y);
    }, 0);
  }

  private integrals(field: PlaneField): Float64Array {
    const mesh = this.grid.meshes[1 - this.axis];
    const curve = this.grid.section(field, 1 - this.axis, this.level);
    if (this.grid.averages(field)) {
      const halves = nodeIntegrals(this.strip, curve);
      return mesh.nodes.map((_, k) => halves[k] + halves[k + mesh.nodes.length]);
    }
    return mesh.nodes.map((at, k) => mesh.volumes[k] * curveAt(curve, at));
  }

  /** The field itself, but means on either side of a jump, which would otherwise move to a node. */
  private values(field: PlaneField): Float64Array {
    const { nodes, cells, volumes } = this.grid.meshes[1 - this.axis];
    const curve = this.grid.section(field, 1 - this.axis, this.level);
    const values = nodes.map((at) => curveAt(curve, at));
    if (typeof curve === "number" || !this.grid.averages(field)) return values;
    let integrals: Float64Array | undefined;
    for (let cell = 0; cell < cells; cell++) {
      if (findJumps(curve, nodes[cell], nodes[cell + 1]).length === 0) continue;
      integrals ??= this.integrals(field);
      for (const k of [cell, cell + 1]) values[k] = integrals[k] / volumes[k];
    }
    return values;
  }
}
