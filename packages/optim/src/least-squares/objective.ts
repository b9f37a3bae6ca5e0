import type { Box } from "../box.ts";
import { dot, norm, scaledNorm, zeros } from "../dense/vector.ts";
import { difference, type Evaluating } from "../differences.ts";
import { lockstep } from "../lockstep.ts";

export type Residuals = (x: Float64Array) => ArrayLike<number>;
/** One column for each variable: the derivatives of all residuals with respect to it. */
export type Jacobian = (x: Float64Array) => readonly ArrayLike<number>[];

/** The residuals: counted, checked, and differenced where there is no Jacobian. */
export class Objective {
  evaluations = 0;
  /** Whether differences are of second order. */
  central = false;
  private rows: number | undefined;

  constructor(
    private readonly given: Jacobian | undefined,
    private readonly box: Box,
    private readonly start: Float64Array,
    private readonly precision: number,
  ) {}

  /** The residuals, or undefined if their sum of squares is not finite. */
  *evaluate(x: Float64Array): Evaluating<Float64Array | undefined> {
    this.evaluations++;
    const values = this.checked("The residuals", (yield [x.slice()])[0]);
    return Number.isFinite(dot(values, values)) ? values : undefined;
  }

  /** The smallest singular value of the Jacobian, with unit columns, that is not just noise. */
  get resolution(): number {
    return this.given ? 1e3 * this.precision : 10 * Math.sqrt(this.precision);
  }

  /** The evaluations that one Jacobian usually takes. */
  get jacobianCost(): number {
    return this.given ? 0 : this.start.length * (this.central ? 2 : 1);
  }

  /** `norms` are the column lengths of the last Jacobian, if there was one. */
  *jacobian(
    x: Float64Array,
    residuals: Float64Array,
    norms?: Float64Array,
  ): Evaluating<Float64Array[]> {
    if (this.given) {
      const columns = this.given(x.slice());
      if (columns.length !== x.length) {
        throw new RangeError(`jacobian must give ${x.length} columns, but gave ${columns.length}.`);
      }
      return columns.map((column, k) =>
        this.checked(`Column ${k} of the Jacobian`, copyOf(column)),
      );
    }
    // A variable near 0 says nothing of its own scale; the size of the model's other terms does.
    const magnitude = norms ? scaledNorm(x, norms) + norm(residuals) : 0;
    const { box, precision, central } = this;
    const differencing = { evaluate: this.evaluate.bind(this), box, precision, central };
    const columns: Evaluating<Float64Array>[] = [];
    for (let k = 0; k < x.length; k++) {
      const typical = Math.abs(this.start[k]) || 1;
      const least = norms?.[k] ? Math.min(typical, (0.01 * magnitude) / norms[k]) : typical;
      const size = Math.max(Math.abs(x[k]), least) || typical;
      columns.push(difference(differencing, x, residuals, k, size));
    }
    return yield* lockstep(columns);
  }

  private checked(name: string, values: Float64Array): Float64Array {
    if (!(values?.length > 0)) throw new TypeError(`${name} must be a list of numbers.`);
    this.rows ??= values.length;
    if (values.length !== this.rows) {
      throw new RangeError(`${name} must have ${this.rows} entries, not ${values.length}.`);
    }
    return values;
  }
}

/** A caller may reuse its array. Empty for what is no list. */
export function copyOf(values: ArrayLike<number>): Float64Array {
  const copy = zeros(values?.length > 0 ? values.length : 0);
  if (copy.length > 0) copy.set(values);
  return copy;
}
