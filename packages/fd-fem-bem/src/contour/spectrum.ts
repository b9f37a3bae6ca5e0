import { addScaled, dot } from "@frac/linalg";
import { type Action, type Actions, scaled } from "./actions.ts";
import { type Group, realShift } from "./equation.ts";
import type { Sector } from "./hyperbola.ts";

/** Nearer to a right angle, a contour takes more solves than time stepping. */
const WIDEST = 1.42;
/** The most e-foldings that a reaction may add, since the error grows by as many. */
const MOST_GROWTH = 10;
/** Over the time: how far the vertex moves right, to narrow the sector round advection's parabola. */
const SETBACK = 4;
const SKEW_VECTORS = 16;

/** Where the transform's singularities lie, as far as products and real solves tell. */
export class Spectrum {
  private readonly order: number;
  /** 1 in the rows that have mass. */
  private readonly free: Float64Array;
  private readonly rough: Float64Array;
  private readonly isSymmetric: boolean;
  /** The rows where K 1 / M 1, which is the reaction, is negative. */
  private readonly gains: { node: number; gain: number }[] = [];

  /** `one` is the state that stands for the constant 1. */
  constructor(
    private readonly actions: Actions,
    private readonly groups: readonly Group[],
    one: Float64Array,
  ) {
    const size = one.length;
    this.order = Math.max(...groups.flatMap(({ terms }) => terms.map(({ order }) => order)));
    const [masses, sinks] = [actions.mass(one), actions.stiffness(one)];
    const [free, rough] = [new Float64Array(size), new Float64Array(size)];
    for (let i = 0; i < size; i++) {
      free[i] = masses[i] === 0 && one[i] !== 0 ? 0 : 1;
      const turns = i * i * Math.SQRT2 + i * Math.LN2 + 0.1;
      rough[i] = free[i] * (turns - Math.floor(turns) - 0.5);
    }
    const [image, mirrored] = [actions.stiffness(rough), actions.transposed(rough)];
    let isSymmetric = true;
    for (let node = 0; node < size; node++) {
      if (!free[node]) continue;
      const roundOff = 1e-10 * Math.abs(image[node]);
      if (Math.abs(image[node] - mirrored[node]) > roundOff) isSymmetric = false;
      if (one[node] > 0.5 && masses[node] > 0 && sinks[node] < -roundOff) {
        this.gains.push({ node, gain: -sinks[node] / masses[node] });
      }
    }
    [this.free, this.rough, this.isSymmetric] = [free, rough, isSymmetric];
  }

  /** A sector for times up to this one, or the reason why there is none. It may use the factors. */
  sector(time: number): Sector | string {
    const angleOf = (skew: number): number => Math.max(0, Math.PI - (Math.PI - skew) / this.order);
    if (angleOf(0) > WIDEST) return `an order of ${this.order} makes waves that last`;
    const growth = this.growth(time);
    if (growth === Infinity) return "a negative reaction may make the solution grow too far";
    if (this.isSymmetric) return { vertex: growth, angle: angleOf(0) };
    const vertex = growth + SETBACK / time;
    const skewness = this.skewness(realShift(this.groups, vertex));
    // The estimate is from below.
    const angle = angleOf(Math.atan(1.1 * skewness));
    return skewness < Infinity && angle <= WIDEST ? { vertex, angle } : "advection dominates";
  }

  /** An s at which σ(s) outweighs every gain, so that u grows no faster than e^(s t). */
  private growth(time: number): number {
    if (this.gains.length === 0) return 0;
    for (let foldings = 0.25; foldings <= MOST_GROWTH; foldings += 0.25) {
      const shift = realShift(this.groups, foldings / time);
      const at = (node: number): number => (typeof shift === "number" ? shift : shift[node]);
      if (this.gains.every(({ node, gain }) => gain <= at(node))) return foldings / time;
    }
    return Infinity;
  }

  /**
   * The tangent of the half-angle of the field of values of P = M σ + K: the norm of K's skew part S
   * in the energy of P, on a Krylov space of P⁻¹ S. Infinite if that energy is not positive.
   */
  private skewness(shift: number | Float64Array): number {
    const { actions, free } = this;
    const part = (x: Float64Array, sign: number): Float64Array => {
      const sum = actions.stiffness(x);
      addScaled(sum, sign, actions.transposed(x));
      return scaled(scaled(sum, free), 0.5);
    };
    const root = typeof shift === "number" ? Math.sqrt(shift) : shift.map(Math.sqrt);
    const energy: Action = (x) => {
      const sum = part(x, 1);
      addScaled(sum, 1, scaled(actions.mass(scaled(x, root)), root));
      return sum;
    };
    actions.factor(shift);
    const basis: Record<"x" | "image" | "skew", Float64Array>[] = [];
    for (let right = actions.mass(this.rough); basis.length < SKEW_VECTORS; ) {
      const next = scaled(actions.solve(right), free);
      const before = dot(next, next);
      for (const { x, image } of [...basis, ...basis]) addScaled(next, -dot(next, image), x);
      if (dot(next, next) <= 1e-20 * before) break;
      const image = energy(next);
      const scale = 1 / Math.sqrt(dot(next, image));
      if (!(scale < Infinity)) return Infinity;
      const x = scaled(next, scale);
      right = part(x, -1);
      basis.push({ x, image: scaled(image, scale), skew: right });
    }
    return normOf(basis.map(({ x }) => Float64Array.from(basis, ({ skew }) => dot(x, skew))));
  }
}

/** Of a small normal matrix, by the power method. */
function normOf(rows: readonly Float64Array[]): number {
  let x = new Float64Array(rows.length).fill(1);
  let norm = 1;
  for (let step = 0; step < 40 && norm > 0; step++) {
    const last = x;
    x = last.map((_, i) => dot(rows[i], last) / norm);
    norm = Math.sqrt(dot(x, x));
  }
  return norm;
}
