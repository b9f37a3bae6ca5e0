import type { Vector, Workspace } from "@frac/linalg";
import { type Curve, curveAt, PiecewiseRule } from "../curve/curve.ts";
import { type Changing, type ChangingLoad, isChanging, type Load, type Space } from "../space.ts";

/** A field times a signal. Much faster than the same source as a `Changing` field. */
export interface Separable<Field> {
  readonly profile: Field;
  readonly signal: Curve;
}

export type SourceTerm<Field> = Field | Separable<Field> | Changing<Field>;
/** One term, or a list that is summed. */
export type Source<Field> = SourceTerm<Field> | SourceTerm<Field>[];

/** The right-hand side f(t), sources and boundary data together, as time laws take it. */
export interface Forcing {
  /** out += f(time). */
  addAt(time: number, out: Vector): void;
  /**
   * Adds to `out` the means of f over the step (from, to) and over the
   * one before, with these weights. Means see a jump wherever in the step it falls; values do not.
   */
  addMeans(from: number, to: number, weight: number, weightBefore: number, out: Vector): void;
}

export type Forcings = Readonly<Record<"boundary" | "sources", Forcing>>;

export function forcingOf<Field>(
  workspace: Workspace,
  space: Pick<Space<Field>, "size" | "loads" | "integrate">,
  source: Source<Field> = [],
): Forcings {
  const sides = space.loads.filter((load) => "at" in load || load.signal !== 0).map(boundaryPart);
  const parts: Forcing[] = [];
  for (const term of Array.isArray(source) ? source : [source]) {
    if (isChanging(term)) {
      const changing = term as Changing<Field>;
      const at = (time: number): Float64Array => space.integrate(changing.at(time));
      parts.push(changingPart({ at, breaks: changing.breaks }, space.size));
    } else if (term !== 0) {
      const { profile, signal } = isSeparable(term) ? term : { profile: term as Field, signal: 1 };
      const load = workspace.vector(space.integrate(profile));
      parts.push(signalPart(signal, (scale, out) => out.addScaled(scale, load)));
    }
  }
  return { boundary: rewindable(sumOf(sides)), sources: rewindable(sumOf(parts)) };
}

/** The parts keep the last step's mean. This renews it when a step does not follow the last one. */
function rewindable(parts: Forcing): Forcing {
  let reached = 0;
  return {
    addAt: parts.addAt,
    addMeans(from, to, weight, weightBefore, out): void {
      const earlier = 2 * from - to;
      if (from > 0 && from !== reached)
        parts.addMeans(earlier < from / 4 ? 0 : earlier, from, 0, 0, out);
      parts.addMeans(from, to, weight, from > 0 ? weightBefore : 0, out);
      reached = to;
    },
  };
}

export function sumOf(parts: readonly Forcing[]): Forcing {
  return {
    addAt(time, out): void {
      for (const part of parts) part.addAt(time, out);
    },
    addMeans(from, to, weight, weightBefore, out): void {
      for (const part of parts) part.addMeans(from, to, weight, weightBefore, out);
    },
  };
}

export function isSeparable<Field>(term: SourceTerm<Field>): term is Separable<Field> {
  return typeof term === "object" && term !== null && "profile" in term;
}

function boundaryPart(load: Load | ChangingLoad): Forcing {
  if ("at" in load) return changingPart(load, load.indices.length, load.indices);
  const { indices, weights, signal } = load;
  return signalPart(signal, (scale, out) => {
    const values = out.values;
    for (let k = 0; k < indices.length; k++) values[indices[k]] += scale * weights[k];
  });
}

function signalPart(signal: Curve, add: (scale: number, out: Vector) => void): Forcing {
  const rule = new PiecewiseRule(signal);
  // A field of an object is updated in place, where a captured variable is boxed anew each time.
  const running = { integral: 0.0, before: 0.0 };
  const accumulate = (time: number, weight: number): void => {
    running.integral += weight * curveAt(signal, time);
  };
  return {
    addAt: (time, out) => add(curveAt(signal, time), out),
    addMeans(from, to, weight, weightBefore, out): void {
      running.integral = 0;
      if (typeof signal !== "number") overStep(rule, from, to, accumulate);
      const mean = typeof signal === "number" ? signal : running.integral / (to - from);
      add(weight * mean + weightBefore * running.before, out);
      running.before = mean;
    },
  };
}

/** Without `indices`, the load has an entry for every node. */
function changingPart(
  load: Changing<ArrayLike<number>>,
  length: number,
  indices?: ArrayLike<number>,
): Forcing {
  const rule = new PiecewiseRule(load);
  const mean = new Float64Array(length);
  const addTo = (out: Vector, scale: number, weights: ArrayLike<number>): void => {
    const sum = out.values;
    for (let k = 0; k < length; k++) sum[indices ? indices[k] : k] += scale * weights[k];
  };
  return {
    addAt: (time, out) => addTo(out, 1, load.at(time)),
    addMeans(from, to, weight, weightBefore, out): void {
      addTo(out, weightBefore, mean);
      mean.fill(0);
      overStep(rule, from, to, (time, share) => {
        const [scale, weights] = [share / (to - from), load.at(time)];
        for (let k = 0; k < length; k++) mean[k] += scale * weights[k];
      });
      addTo(out, weight, mean);
    },
  };
}

/** Data often start like a power of t, so pieces shrink with their distance from 0. */
function overStep(
  rule: PiecewiseRule,
  from: number,
  to: number,
  visit: (time: number, weight: number) => void,
): void {
  for (let start = from; start < to; ) {
    const end = Math.min(start === 0 ? to * 1e-12 : start * (start < to / 1e4 ? 3 : 1.25), to);
    rule.over(start, end, visit);
    start = end;
  }
}
