import { judged, ofFunction, type PointValue } from "./of-function.ts";
import { ofSamples } from "./of-samples.ts";
import {
  type Grid,
  type OperatorOptions,
  type Place,
  type RealFunction,
  refuse,
  requireOrder,
} from "./options.ts";

const GAP = 1e-3;

interface Term {
  readonly order: number;
  readonly side: "left" | "right";
  readonly weight: number;
}

function bothSides(order: number, share = 1): Term[] {
  const weight = share / (2 * Math.sin((Math.PI * (order - 1)) / 2));
  return (["left", "right"] as const).map((side) => ({ order, side, weight }));
}

/** At order 1 the formula is 0/0 but smooth in the order, so four orders around it stand in. */
function termsOf(order: number): Term[] {
  if (Math.abs(order - 1) >= GAP / 2) return bothSides(order);
  const around = [-2, -1, 1, 2].map((k) => 1 + k * GAP);
  return around.flatMap((own) => {
    const others = around.filter((other) => other !== own);
    const share = others.reduce((product, other) => (product * (order - other)) / (own - other), 1);
    return bothSides(own, share);
  });
}

/**
 * −(−Δ)^(α/2) f = −(left + right Riemann-Liouville derivatives) / (2 cos(πα/2)), of the f that is 0
 * outside its range. Order 2 is f″; order 1 is the limit, and not f′.
 */
export function riesz(samples: ArrayLike<number>, options: OperatorOptions & Grid): Float64Array;
/** The same for a function, at one point. */
export function riesz(
  f: RealFunction,
  options: OperatorOptions & Place & { readonly to: number },
): PointValue;
export function riesz(
  f: ArrayLike<number> | RealFunction,
  options: OperatorOptions & (Grid | Place),
): Float64Array | PointValue {
  requireOrder(options.order);
  refuse("riesz", options, ["side", "tempering", "initialRate", "interpolation"]);
  const sum = (terms: readonly Term[]): Float64Array => {
    const total = new Float64Array(typeof f === "function" ? 3 : f.length);
    for (const { weight, ...term } of terms) {
      if (typeof f === "function") {
        const part = ofFunction("riemann-liouville", f, { ...(options as Place), ...term });
        total[0] += weight * part.value;
        total[1] += Math.abs(weight) * part.error;
        total[2] += Math.abs(weight) * part.size;
      } else {
        const part = ofSamples("riemann-liouville", f, { ...(options as Grid), ...term });
        for (let i = 0; i < total.length; i++) total[i] += weight * part[i];
      }
    }
    return total;
  };
  const terms = termsOf(options.order);
  let result = sum(terms);
  // An end can be infinite, where orders cannot be blended. At order 1 it is as just above 1.
  if (terms.length > 2 && !result.every(Number.isFinite)) {
    const plain = sum(bothSides(options.order === 1 ? 1 + GAP : options.order));
    result = result.map((value, i) => (Number.isFinite(value) ? value : plain[i]));
  }
  if (typeof f !== "function") return result;
  return judged({ value: result[0], error: result[1], size: result[2] });
}
