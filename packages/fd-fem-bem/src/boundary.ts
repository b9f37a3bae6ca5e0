import { type Curve, curveAt } from "./curve/curve.ts";

/** The condition on one side. Each entry is a signal in time. */
export type Boundary<Data = Curve> =
  /** u itself. */
  | { readonly value: Data }
  /** The diffusive flux into the domain. */
  | { readonly flux: Data }
  /** The concentration of the entering flow. While the flow leaves, there is no diffusive flux. */
  | { readonly inflow: Data }
  /** A flux of exchange · (ambient − u) into the domain. */
  | { readonly exchange: Data; readonly ambient: Data };

/** Any side as: u = signal if `fixed`, and otherwise inward flux = signal − conductance · u. */
export interface Side<Data = Curve> {
  readonly fixed: boolean;
  readonly signal: Data;
  readonly conductance: Data | 0;
}

export function sideOf(name: string, boundary: Boundary, inwardVelocity: Curve): Side {
  const entering: Curve =
    typeof inwardVelocity === "number"
      ? Math.max(inwardVelocity, 0)
      : (time) => Math.max(curveAt(inwardVelocity, time), 0);
  return conditionOf<Curve>(name, boundary, entering, product);
}

/** The same for any kind of data, given the speed of the entering flow and how to multiply. */
export function conditionOf<Data>(
  name: string,
  boundary: Boundary<Data>,
  entering: Data,
  multiply: (first: Data, second: Data) => Data,
): Side<Data> {
  const kind = Object.keys(boundary ?? {})
    .sort()
    .join(", ");
  if (kind === "value" && "value" in boundary) {
    return { fixed: true, signal: boundary.value, conductance: 0 };
  }
  if (kind === "flux" && "flux" in boundary) {
    return { fixed: false, signal: boundary.flux, conductance: 0 };
  }
  if (kind === "inflow" && "inflow" in boundary) {
    return { fixed: false, signal: multiply(entering, boundary.inflow), conductance: entering };
  }
  if (kind === "ambient, exchange" && "exchange" in boundary) {
    const { exchange, ambient } = boundary;
    return { fixed: false, signal: multiply(exchange, ambient), conductance: exchange };
  }
  throw new TypeError(
    `${name} must be { value }, { flux }, { inflow } or { exchange, ambient }, but is { ${kind} }.`,
  );
}

export function product(first: Curve, second: Curve): Curve {
  if (typeof first === "number" && typeof second === "number") return first * second;
  const value = (time: number): number => curveAt(first, time) * curveAt(second, time);
  const listed = [first, second].filter((curve) => typeof curve === "object");
  if (listed.length === 0 && (typeof first === "function" || typeof second === "function")) {
    return value;
  }
  return { value, breaks: Float64Array.from(listed.flatMap((c) => Array.from(c.breaks))).sort() };
}
