import { type Curve, curveAt } from "./curve/curve.ts";

/** The condition on one side. Each entry is a signal in time. */
export type Boundary =
  /** u itself. */
  | { readonly value: Curve }
  /** The diffusive flux into the domain. */
  | { readonly flux: Curve }
  /** The concentration of the entering flow. While the flow leaves, there is no diffusive flux. */
  | { readonly inflow: Curve }
  /** A flux of exchange · (ambient − u) into the domain. */
  | { readonly exchange: Curve; readonly ambient: Curve };

/** Any side as: u = signal if `fixed`, and otherwise inward flux = signal − conductance · u. */
export interface Side {
  readonly fixed: boolean;
  readonly signal: Curve;
  readonly conductance: Curve;
}

export function sideOf(name: string, boundary: Boundary, inwardVelocity: Curve): Side {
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
    const entering: Curve =
      typeof inwardVelocity === "number"
        ? Math.max(inwardVelocity, 0)
        : (time) => Math.max(curveAt(inwardVelocity, time), 0);
    return { fixed: false, signal: product(entering, boundary.inflow), conductance: entering };
  }
  if (kind === "ambient, exchange" && "exchange" in boundary) {
    const { exchange, ambient } = boundary;
    return { fixed: false, signal: product(exchange, ambient), conductance: exchange };
  }
  throw new TypeError(
    `${name} must be { value }, { flux }, { inflow } or { exchange, ambient }, but is { ${kind} }.`,
  );
}

function product(first: Curve, second: Curve): Curve {
  if (typeof first === "number" && typeof second === "number") return first * second;
  const value = (time: number): number => curveAt(first, time) * curveAt(second, time);
  const listed = [first, second].filter((curve) => typeof curve === "object");
  if (listed.length === 0 && (typeof first === "function" || typeof second === "function")) {
    return value;
  }
  return { value, breaks: Float64Array.from(listed.flatMap((c) => Array.from(c.breaks))).sort() };
}
