/** A constant, a function of the place (y is 0 on a line), or the values at the mesh's nodes. */
export type ElementField = number | ((x: number, y: number) => number) | Float64Array;

export function requireField(name: string, field: ElementField, size: number): void {
  if (typeof field === "number" || typeof field === "function") return;
  if (!(field instanceof Float64Array)) {
    throw new TypeError(`${name} must be a number, a function of x and y, or a Float64Array.`);
  }
  if (field.length !== size) {
    throw new RangeError(`${name} must have ${size} nodal values, but has ${field.length}.`);
  }
}

/** The three points with two equal barycentric coordinates. */
function orbit(sign: number): number[][] {
  const [a, weight] = [(6 + sign * Math.sqrt(15)) / 21, (155 + sign * Math.sqrt(15)) / 1200];
  return [0, 1, 2].map((odd) => [weight, ...[0, 1, 2].map((k) => (k === odd ? 1 - 2 * a : a))]);
}

/**
 * For a point, a segment and a triangle: each point's weight, then its barycentric coordinates.
 * Gauss's rule and Radon's are exact to degree 5.
 */
const RULES: number[][][] = [
  [[1, 1]],
  [-1, 0, 1].map((k) => [k ? 5 / 18 : 4 / 9, 0.5 + k * Math.sqrt(0.15), 0.5 - k * Math.sqrt(0.15)]),
  [[9 / 40, 1 / 3, 1 / 3, 1 / 3], ...orbit(-1), ...orbit(1)],
];

/** Integrals over a mesh's cells or over some of its facets. Samples are at the rule's points. */
export class Simplices {
  readonly weights: Float64Array;
  private readonly hats: Float64Array;
  private places: Float64Array[] | undefined;

  constructor(
    private readonly coordinates: readonly Float64Array[],
    readonly nodes: Int32Array,
    readonly corners: number,
    readonly measures: Float64Array,
  ) {
    this.weights = Float64Array.from(RULES[corners - 1], ([weight]) => weight);
    this.hats = Float64Array.from(RULES[corners - 1].flatMap((point) => point.slice(1)));
  }

  sample(name: string, field: ElementField): Float64Array {
    requireField(name, field, this.coordinates[0].length);
    if (typeof field === "object") return this.interpolate(field);
    const samples = new Float64Array(this.measures.length * this.weights.length);
    if (typeof field === "number") return samples.fill(field);
    const [x, y] = this.points();
    for (let k = 0; k < samples.length; k++) samples[k] = field(x[k], y ? y[k] : 0);
    return samples;
  }

  /** Throws at the first sample that is not finite, or is below `least`. */
  coefficient(name: string, field: ElementField, least: number = -Infinity): Float64Array {
    const samples = this.sample(name, field);
    for (let k = 0; k < samples.length; k++) {
      if (Number.isFinite(samples[k]) && samples[k] >= least) continue;
      const wanted = least > -Infinity ? `finite and ${least} or more` : "finite";
      throw new RangeError(
        `${name} must be ${wanted}, but is ${samples[k]} at ${this.placeOf(k)}.`,
      );
    }
    return samples;
  }

  placeOf(sample: number): string {
    return `[${this.points().map((axis) => +axis[sample].toPrecision(6))}]`;
  }

  /** out[slots[k]] += ∫ f N, for the hat function N of each corner k of each simplex. */
  addHatIntegrals(samples: Float64Array, out: Float64Array, slots: Int32Array = this.nodes): void {
    const { corners, weights, hats, measures } = this;
    for (let s = 0; s < measures.length; s++) {
      for (let a = 0; a < corners; a++) {
        let sum = 0;
        for (let q = 0; q < weights.length; q++) {
          sum += weights[q] * hats[q * corners + a] * samples[s * weights.length + q];
        }
        out[slots[s * corners + a]] += measures[s] * sum;
      }
    }
  }

  /** Adds ∫ f N_a N_b to the entries at `places`, or if lumped to the diagonal of its row. */
  addHatProducts(
    samples: Float64Array,
    out: Float64Array,
    places: Int32Array,
    lumped: boolean,
  ): void {
    const { corners, weights, hats, measures } = this;
    for (let s = 0; s < measures.length; s++) {
      for (let a = 0; a < corners; a++) {
        for (let b = 0; b < corners; b++) {
          let sum = 0;
          for (let q = 0; q < weights.length; q++) {
            const product = hats[q * corners + a] * hats[q * corners + b];
            sum += weights[q] * product * samples[s * weights.length + q];
          }
          out[places[(s * corners + a) * corners + (lumped ? a : b)]] += measures[s] * sum;
        }
      }
    }
  }

  private points(): Float64Array[] {
    this.places ??= this.coordinates.map((axis) => this.interpolate(axis));
    return this.places;
  }

  private interpolate(values: Float64Array): Float64Array {
    const { corners, weights, hats, nodes } = this;
    const samples = new Float64Array(this.measures.length * weights.length);
    for (let at = 0, k = 0; at < nodes.length; at += corners) {
      for (let q = 0; q < weights.length; q++, k++) {
        // From the first corner, so that equal values come out exactly.
        let sum = values[nodes[at]];
        for (let a = 1; a < corners; a++) {
          sum += hats[q * corners + a] * (values[nodes[at + a]] - values[nodes[at]]);
        }
        samples[k] = sum;
      }
    }
    return samples;
  }
}
