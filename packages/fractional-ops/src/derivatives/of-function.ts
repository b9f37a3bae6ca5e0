import { type Approximation, finitePart } from "./finite-part.ts";
import {
  type DerivativeOptions,
  type Kind,
  type Place,
  type RealFunction,
  refuse,
  requireFinite,
  requireSided,
} from "./options.ts";
import { startTerms } from "./power-kernel.ts";

/** A derivative or integral at one point, with an estimate of its error. */
export interface PointValue {
  readonly value: number;
  /** An estimate of the absolute error, most often too large. */
  readonly error: number;
  readonly status: "converged" | "not-smooth" | "not-finite";
  readonly message: string;
}

const TOLERANCE = 1e-7;

const MESSAGES: Record<PointValue["status"], string> = {
  converged: "The value is settled.",
  "not-smooth":
    "The value did not settle. The function may be noisy, oscillate too fast, or have a kink at the point; above order 1, try giving initialRate.",
  "not-finite": "The result is infinite or NaN; check the function on the whole range.",
};

export function judged({ value, error, size }: Approximation): PointValue {
  const settled = error <= TOLERANCE * size ? "converged" : "not-smooth";
  const status = Number.isFinite(value) ? settled : "not-finite";
  return { value, error, status, message: MESSAGES[status] };
}

/** An operator on a function, at one point. */
export function ofFunction(
  kind: Kind,
  f: RealFunction,
  options: DerivativeOptions & Place,
): Approximation {
  const { order, at, from = 0, to, tempering = 0, initialRate } = options;
  requireSided(options);
  refuse("An operator on a function", options, ["step", "times", "interpolation"]);
  const [name, start, sign] = options.side === "right" ? ["to", to, -1] : ["from", from, 1];
  requireFinite("at", at);
  requireFinite(name, start);
  const distance = sign * (at - start);
  if (distance < 0) {
    throw new RangeError(`at must not lie outside ${name} = ${start}, but is ${at}.`);
  }
  const tempered = (t: number): number => Math.exp(tempering * sign * (t - at)) * f(t);
  const inside = distance > 0 ? at : ((sign > 0 ? to : options.from) ?? start + sign);
  if (distance === 0 && kind !== "integral" && Number.isInteger(order)) {
    const outwards = finitePart(tempered, -order, inside, at);
    return { ...outwards, value: (-1) ** order * outwards.value };
  }

  // An integrable pole at the start is closed in on, but must not be summed.
  const first = tempered(start);
  const bounded = (t: number): number => (t === start && !Number.isFinite(first) ? 0 : tempered(t));
  const power = kind === "integral" ? order : -order;
  const whole =
    distance > 0 ? finitePart(bounded, power, start, at) : { value: 0, error: 0, size: 0 };
  // At the start itself it is Caputo's derivative that is 0, and the other that needs the terms.
  if (kind !== (distance > 0 ? "caputo" : "riemann-liouville") || Number.isInteger(order)) {
    return whole;
  }

  let [slope, slopeError] = [sign * (initialRate ?? 0), 0];
  if (order > 1 && initialRate === undefined) {
    const { value, error } = finitePart(f, -1, inside, start);
    [slope, slopeError] = [Math.abs(value) > error ? -value : 0, error];
  }
  const fade = Math.exp(-tempering * distance);
  const terms = startTerms(order, first, fade * slope + tempering * first)(distance);
  if (distance === 0) return { ...whole, value: terms };
  return {
    value: whole.value - terms,
    error: whole.error + Math.abs(startTerms(order, 0, fade * slopeError)(distance)),
    size: whole.size + Math.abs(terms),
  };
}
