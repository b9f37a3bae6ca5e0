/** All that an inverse method knows of a forward problem. */
export interface Model {
  /** What the instruments would show. Throw, or return NaN, where the model cannot be solved. */
  predict(parameters: Float64Array): ArrayLike<number>;
  /** The same at several points, where that is faster, and bit for bit. null where one fails. */
  predictMany?(points: Float64Array[]): readonly (ArrayLike<number> | null)[];
  /** Exact derivatives of the discrete model. Without them, finite differences are used. */
  linearize?(parameters: Float64Array): Linearization;
}

/** A model that also gives its exact tangent and adjoint. */
export interface DifferentiableModel extends Model {
  linearize(parameters: Float64Array): Linearization;
}

/** A model's prediction at a point, with the products of its Jacobian and its transpose. */
export interface Linearization {
  readonly prediction: ArrayLike<number>;
  /** J · direction. */
  tangent(direction: Float64Array): ArrayLike<number>;
  /** Jᵀ · weights. */
  adjoint(weights: Float64Array): ArrayLike<number>;
}

/** A number to be recovered. The model receives them in the order in which they are listed. */
export interface Unknown {
  readonly name: string;
  readonly guess: number;
  readonly min?: number;
  readonly max?: number;
}

/** The readings of one instrument, in the order in which they were taken. */
export interface Readings {
  readonly values: ArrayLike<number>;
  /** The standard deviation of each reading, or of its logarithm on the log scale. */
  readonly sigma?: number | ArrayLike<number>;
  /** Default `"linear"`. */
  readonly scale?: "linear" | "log";
  /** If the values are several curves end to end, the index at which each begins. */
  readonly starts?: readonly number[];
}

/** The result, or undefined if the model cannot be solved there. */
export function attempt<Result>(solve: () => Result): Result | undefined {
  try {
    return solve();
  } catch {
    return undefined;
  }
}

export function boundsOf(unknowns: readonly Unknown[]): [number, number][] {
  return unknowns.map(({ name, guess, min = -Infinity, max = Infinity }) => {
    if (!(min <= guess && guess <= max && Number.isFinite(guess))) {
      throw new RangeError(`The guess for ${name} must be in [${min}, ${max}], but is ${guess}.`);
    }
    return [min, max];
  });
}
