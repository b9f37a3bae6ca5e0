import { graphOf, harmonicStructure, type SelfSimilarSet } from "@frac/ifs-graphs";
import { cellProducts } from "@frac/ifs-graphs/internal";
import { jetsOf } from "./jets.ts";
import { simpsonRule } from "./simpson-rule.ts";
import { applyToEach, formAt } from "./table.ts";

/** The size of a spline in three norms. */
export interface SplineNorms {
  readonly l2: number;
  /** √E(u, u). */
  readonly energy: number;
  /** Over the vertices three levels finer. The other two are exact. */
  readonly maximum: number;
}

/** A continuous function with Δ²u = 0 inside each cell of one level. */
export class Spline {
  /** @internal */
  constructor(
    readonly set: SelfSimilarSet,
    readonly level: number,
    /** The jet of u∘F for each cell's map F. */
    private readonly jets: Float64Array,
  ) {}

  /** u at the vertices of any level, as `graphOf` numbers them. They also serve as a field. */
  values(level: number = this.level): Float64Array {
    const { vertexCount } = graphOf(this.set, level);
    const fine = graphOf(this.set, Math.max(level, this.level));
    const n = this.set.corners.length;
    const [jets, { cells }] = [this.jetsAt(fine.level), fine];
    const values = new Float64Array(fine.vertexCount);
    for (let at = 0; at < cells.length; at++) values[cells[at]] = jets[2 * at - (at % n)];
    return level < fine.level ? values.slice(0, vertexCount) : values;
  }

  /** The difference from a spline of any kind and level on the same set. */
  minus(other: Spline): Spline {
    const described = ({ maps, corners, weights }: SelfSimilarSet): string =>
      JSON.stringify([maps, corners, weights]);
    if (described(other.set) !== described(this.set)) {
      throw new RangeError("The two splines must be on the same set.");
    }
    const level = Math.max(this.level, other.level);
    const theirs = other.jetsAt(level);
    const jets = this.jetsAt(level).map((entry, k) => entry - theirs[k]);
    return new Spline(this.set, level, jets);
  }

  norms(): SplineNorms {
    const { set, level, jets } = this;
    const { gram, energy } = jetsOf(set);
    const masses = cellProducts(set.weights, level);
    const factors = cellProducts(harmonicStructure(set).renormalization, level);
    const { values } = simpsonRule(set, 2);
    const width = gram.length;
    let [squares, energies, maximum] = [0, 0, 0];
    for (let cell = 0, at = 0; at < jets.length; cell++, at += width) {
      squares += masses[cell] * formAt(gram, jets, at);
      // Less a constant, which has no energy and would only cancel.
      energies += factors[cell] * formAt(energy, jets, at, (k) => (2 * k < width ? jets[at] : 0));
      for (const value of applyToEach(values, jets.subarray(at, at + width))) {
        maximum = Math.max(maximum, Math.abs(value));
      }
    }
    return { l2: Math.sqrt(squares), energy: Math.sqrt(energies), maximum };
  }

  /** Kigami's outward derivative at each corner of the set. */
  normalDerivatives(): Float64Array {
    const { set, level } = this;
    const n = set.corners.length;
    const local = applyToEach(jetsOf(set).derivatives, this.jets);
    const factors = cellProducts(harmonicStructure(set).renormalization, level);
    const sums = new Float64Array(n);
    for (const [at, vertex] of graphOf(set, level).cells.entries()) {
      if (vertex < n) sums[vertex] += factors[Math.floor(at / n)] * local[at];
    }
    return sums;
  }

  /**
   * The jets on this level, not to be changed, or on a finer one.
   * @internal
   */
  jetsAt(level: number): Float64Array {
    const children = jetsOf(this.set).refinement.flat();
    if (this.jets.byteLength * this.set.maps.length ** (level - this.level) > 2 ** 31) {
      throw new RangeError(`A spline on level ${level} is too large for memory; lower the level.`);
    }
    let { jets } = this;
    for (let k = this.level; k < level; k++) jets = applyToEach(children, jets);
    return jets;
  }
}

/** The harmonic spline with these values at the vertices of a level, which their number tells. */
export function splineThrough(set: SelfSimilarSet, values: Float64Array): Spline {
  let graph = graphOf(set, 0);
  while (graph.vertexCount < values.length) graph = graphOf(set, graph.level + 1);
  if (graph.vertexCount !== values.length) {
    throw new RangeError(
      `A field must be a state, or the vertex values of some level, but has ${values.length} entries.`,
    );
  }
  const [n, { cells }] = [set.corners.length, graph];
  const jets = new Float64Array(2 * cells.length);
  for (let at = 0; at < cells.length; at++) jets[2 * at - (at % n)] = values[cells[at]];
  return new Spline(set, graph.level, jets);
}
