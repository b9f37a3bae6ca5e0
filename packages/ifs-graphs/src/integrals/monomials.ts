import { addScaled } from "@frac/linalg";

/** The highest degree that is used on 1, 2 and 3 axes. Beyond it, splitting a pair is cheaper. */
const DEGREES = [40, 28, 18];

/** The monomials x^α, in order of degree. A series has one coefficient for each. */
export class Monomials {
  readonly degree: number;
  /** Those of degree k run from starts[k] to starts[k + 1]. */
  readonly starts: number[] = [0];
  readonly powers: number[][] = [];
  readonly count: number;
  /** α! */
  readonly factorials: Float64Array;
  /** At α·axes + i, the place of x^α / x_i, or `count` if there is none. */
  readonly lowered: Int32Array;
  /** The powers as the digits of one number, so that the codes of a product add. */
  private readonly codes: Int32Array;
  private readonly places: Int32Array;

  constructor(readonly axes: number) {
    this.degree = DEGREES[axes - 1];
    const spread = (total: number, slots: number): number[][] =>
      slots === 1
        ? [[total]]
        : Array.from({ length: total + 1 }, (_, k) =>
            spread(k, slots - 1).map((rest) => [total - k, ...rest]),
          ).flat();
    for (let k = 0; k <= this.degree; k++) this.starts.push(this.powers.push(...spread(k, axes)));
    const { powers } = this;
    const base = this.degree + 1;
    this.count = powers.length;
    this.factorials = Float64Array.from(powers, (all) =>
      all.reduce((product, power) => product * factorial(power), 1),
    );
    this.codes = Int32Array.from(powers, (all) =>
      all.reduce((code, power, i) => code + power * base ** i, 0),
    );
    this.places = new Int32Array(base ** axes);
    for (const [a, code] of this.codes.entries()) this.places[code] = a;
    this.lowered = Int32Array.from(
      powers.flatMap((all, a) =>
        all.map((power, i) => (power > 0 ? this.places[this.codes[a] - base ** i] : this.count)),
      ),
    );
  }

  /** Adds to `target` the terms of one degree in the product of two series. */
  addProduct(
    target: Float64Array,
    first: Float64Array,
    second: Float64Array,
    degree: number,
  ): void {
    const { starts, codes, places } = this;
    for (let k = 0; k <= degree; k++) {
      const from = starts[degree - k];
      const to = starts[degree - k + 1];
      for (let a = starts[k]; a < starts[k + 1]; a++) {
        const factor = first[a];
        const code = codes[a];
        if (factor === 0) continue;
        for (let b = from; b < to; b++) target[places[code + codes[b]]] += factor * second[b];
      }
    }
  }

  /**
   * The series of L x from that of x, up to a degree. Elimination writes L as swaps, shears and
   * stretches, each of which mixes two axes at most: far less work than a full substitution.
   */
  turned(series: Float64Array, matrix: Float64Array, degree: number): Float64Array {
    const { axes, powers } = this;
    const rows = Array.from({ length: axes }, (_, i) => matrix.slice(i * axes, (i + 1) * axes));
    const steps: ((source: Float64Array) => Float64Array)[] = [];
    const eliminate = (i: number, j: number): void => {
      const slope = rows[i][j] / rows[j][j];
      if (Math.abs(slope) < 1e-16) return;
      addScaled(rows[i], -slope, rows[j]);
      steps.push((source) => this.sheared(source, i, j, slope));
    };
    for (let j = 0; j < axes; j++) {
      let i = j;
      for (let k = j + 1; k < axes; k++) if (Math.abs(rows[k][j]) > Math.abs(rows[i][j])) i = k;
      [rows[i], rows[j]] = [rows[j], rows[i]];
      if (i > j) steps.push((source) => this.swapped(source, i, j));
      for (let k = j + 1; k < axes; k++) eliminate(k, j);
    }
    for (let j = axes - 1; j > 0; j--) for (let i = 0; i < j; i++) eliminate(i, j);
    const stretched = series.slice(0, this.starts[degree + 1]);
    for (let i = 0; i < axes; i++) {
      const factors = [1];
      for (let k = 0; k < degree; k++) factors.push(factors[k] * rows[i][i]);
      for (let a = 0; a < stretched.length; a++) stretched[a] *= factors[powers[a][i]];
    }
    return steps.reduceRight<Float64Array>((source, step) => step(source), stretched);
  }

  private swapped(series: Float64Array, i: number, j: number): Float64Array {
    const { powers, codes, places } = this;
    const step = codes[1 + j] - codes[1 + i];
    const result = new Float64Array(series.length);
    for (let a = 0; a < series.length; a++)
      result[a] = series[places[codes[a] + step * (powers[a][i] - powers[a][j])]];
    return result;
  }

  /** The series once x_i has become x_i + slope · x_j. */
  private sheared(series: Float64Array, i: number, j: number, slope: number): Float64Array {
    const { powers, codes, places } = this;
    const step = codes[1 + j] - codes[1 + i];
    const result = new Float64Array(series.length);
    for (let a = 0; a < series.length; a++) {
      const kept = powers[a][j];
      let sum = 0;
      for (let k = powers[a][i]; k > 0; k--)
        sum = (sum + series[places[codes[a] + k * step]]) * ((slope * (kept + k)) / k);
      result[a] = sum + series[a];
    }
    return result;
  }

  /**
   * Row α holds the coefficients of (L x)^α, for the monomials of one degree. `below` is the same
   * for the degree before.
   */
  substitution(matrix: Float64Array, degree: number, below: Float64Array): Float64Array {
    const { starts, axes, lowered, count, codes, places } = this;
    const [before, start, end] = starts.slice(degree - 1, degree + 2);
    const [narrow, wide] = [start - before, end - start];
    const rows = new Float64Array(wide * wide);
    for (let a = start; a < end; a++) {
      let i = 0;
      while (lowered[a * axes + i] === count) i++;
      const source = (lowered[a * axes + i] - before) * narrow - before;
      const target = (a - start) * wide - start;
      for (let j = 0; j < axes; j++) {
        const entry = matrix[i * axes + j];
        const code = codes[1 + j];
        if (entry === 0) continue;
        for (let b = before; b < start; b++)
          rows[target + places[codes[b] + code]] += entry * below[source + b];
      }
    }
    return rows;
  }
}

export function factorial(n: number): number {
  return n > 1 ? n * factorial(n - 1) : 1;
}

const tables: Monomials[] = [];

export function monomialsOf(axes: number): Monomials {
  tables[axes] ??= new Monomials(axes);
  return tables[axes];
}
