import { judged, ofFunction, type PointValue } from "./of-function.ts";
import { ofSamples } from "./of-samples.ts";
import type {
  DerivativeOptions,
  Grid,
  Interpolation,
  Kind,
  Place,
  RealFunction,
  SidedOptions,
} from "./options.ts";

export type Operand = ArrayLike<number> | RealFunction;

/** Takes samples to the result at each of them, or a function to the result at one point. */
export interface Operator<Options> {
  (samples: ArrayLike<number>, options: Options & Grid & Interpolation): Float64Array;
  (f: RealFunction, options: Options & Place): PointValue;
}

function apply(kind: Kind, f: Operand, options: SidedOptions): Float64Array | PointValue {
  return typeof f === "function"
    ? judged(ofFunction(kind, f, options as SidedOptions & Place))
    : ofSamples(kind, f, options as SidedOptions & Grid);
}

/** I^(m−α) f^(m), with m = ⌈α⌉: differentiate, then integrate. A constant gives 0. */
export const caputo = ((f: Operand, options: SidedOptions) =>
  apply("caputo", f, options)) as Operator<DerivativeOptions>;

/** (I^(m−α) f)^(m): integrate, then differentiate. A constant c gives c t^(−α) / Γ(1−α). */
export const riemannLiouville = ((f: Operand, options: SidedOptions) =>
  apply("riemann-liouville", f, options)) as Operator<DerivativeOptions>;

/** I^α f = ∫ (t − s)^(α−1) f(s) ds / Γ(α), the Riemann-Liouville integral. */
export const fractionalIntegral = ((f: Operand, options: SidedOptions) =>
  apply("integral", f, options)) as Operator<SidedOptions>;
