import type { Complex } from "@frac/fractional-ops";
import { isChanging, type Operators, type Space } from "../space.ts";
import { isSeparable, type Source } from "../time/forcing.ts";
import type { CaputoTerm } from "../time/inertia.ts";
import type { TimeLaw } from "../time/time-law.ts";

/** Terms whose weights are multiples of one profile, which is 1 if left out. */
export interface Group {
  readonly profile?: Float64Array;
  readonly terms: readonly { readonly order: number; readonly weight: number }[];
}

/**
 * The equation's Laplace transform is (M σ(s) + K) û = (load + M σ(s) initial)/s + M ρ(s) rate, where
 * σ = Σ weight s^order, and ρ = Σ weight s^(order − 2) over the orders above 1.
 */
export interface Equation {
  readonly groups: readonly Group[];
  readonly load: Float64Array;
  readonly initial: Float64Array;
  readonly rate?: Float64Array;
}

export interface ComplexVector {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** Writes û(s). Returns whether s û(s) is within `accuracy`, relative to the size of u. */
export type Transform = (s: Complex, accuracy: number, out: ComplexVector) => boolean;

export function groupsOf(law: TimeLaw, size: number): Group[] {
  const groups: Group[] = [];
  const plain: Group["terms"][number][] = [];
  for (const { order, weight = 1 } of termsOf(law)) {
    if (!(order > 0 && order <= 2)) {
      throw new RangeError(`order must be above 0 and at most 2, but is ${order}.`);
    }
    if (typeof weight === "number") {
      if (!isWeight(weight)) throw new RangeError(`weight must be 0 or more, but is ${weight}.`);
      if (weight > 0) plain.push({ order, weight });
      continue;
    }
    const profile = Float64Array.from(weight);
    if (profile.length !== size || !profile.every(isWeight)) {
      throw new RangeError(`weight must have ${size} entries, none of them negative.`);
    }
    if (profile.some(Boolean)) groups.push({ profile, terms: [{ order, weight: 1 }] });
  }
  if (plain.length > 0) groups.push({ terms: plain });
  if (groups.length > 0) return groups;
  throw new RangeError("terms must include one whose weight is above 0.");
}

function isWeight(value: number): boolean {
  return value >= 0 && value < Infinity;
}

/** Only the equation counts here, and not the scheme that would step it. */
function termsOf({ form, takesRate }: TimeLaw): readonly CaputoTerm[] {
  if (form?.kind === "theta") return [{ order: 1 }];
  if (form?.kind === "sun-wu") return [{ order: form.order }];
  if (form && !form.retarded) return form.terms;
  // The wave law, which is then refused by its status like any other wave.
  if (!form && takesRate) return [{ order: 2 }];
  throw new TypeError("The contour method needs a law of Caputo terms alone, such as caputoLaw().");
}

/** A group's σ(s)/s^lowered, over its orders above `above`. */
export function symbolOf({ terms }: Group, s: Complex, lowered = 0, above = 0): Complex {
  const [radius, angle] = [Math.hypot(s.re, s.im), Math.atan2(s.im, s.re)];
  let [re, im] = [0, 0];
  for (const { order, weight } of terms) {
    const size = order > above ? weight * radius ** (order - lowered) : 0;
    re += size * Math.cos((order - lowered) * angle);
    im += size * Math.sin((order - lowered) * angle);
  }
  return { re, im };
}

/** out = Σ value(group) · profile, at each node. */
export function spread(
  groups: readonly Group[],
  value: (group: Group) => Complex,
  out: ComplexVector,
): ComplexVector {
  const plain = groups.find(({ profile }) => !profile);
  const common = plain ? value(plain) : { re: 0, im: 0 };
  out.re.fill(common.re);
  out.im.fill(common.im);
  for (const group of groups) {
    const { profile } = group;
    if (!profile) continue;
    const { re, im } = value(group);
    for (let i = 0; i < profile.length; i++) {
      out.re[i] += re * profile[i];
      out.im[i] += im * profile[i];
    }
  }
  return out;
}

export function complexVector(size: number): ComplexVector {
  return { re: new Float64Array(size), im: new Float64Array(size) };
}

/** σ at a real s, as `Operators.factor` takes it. */
export function realShift(groups: readonly Group[], s: number): number | Float64Array {
  const value = (group: Group): Complex => symbolOf(group, { re: s, im: 0 });
  const { profile } = groups[0];
  return profile ? spread(groups, value, complexVector(profile.length)).re : value(groups[0]).re;
}

/** Throws if anything changes in time, and leaves the operators ready. */
export function requireConstant<Field>(
  space: Space<Field>,
  operators: Operators,
  source: Source<Field>,
  end: number,
): void {
  const refuse = (what: string): never => {
    throw new RangeError(
      `The contour method needs ${what} constant in time; take time steps, with another scheme.`,
    );
  };
  if (space.loads.some((load) => "at" in load || typeof load.signal !== "number")) {
    refuse("boundary data that are");
  }
  for (const term of Array.isArray(source) ? source : [source]) {
    if (isChanging(term) || (isSeparable(term) && typeof term.signal !== "number")) {
      refuse("a source that is");
    }
  }
  operators.setTime(0);
  if (operators.setTime(end)) refuse("coefficients that are");
}
