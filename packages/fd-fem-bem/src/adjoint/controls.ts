import { dot, type Vector, type Workspace } from "@frac/linalg";

/**
 * An input given on the grid, as profile ⊙ factor(step) × signal[step], linear between steps.
 * - `"initial"`, `"initialRate"` and `"source"` are added to those of the run.
 * - `"reaction"` is added to the space's own, as M · diag(values).
 * - `"boundary"` is added to f as it is: a value in a prescribed row, or a flux times its area.
 * - `"diffusivity"` only says how the space's diffusivity, given at the nodes, is made up.
 */
export interface Control {
  readonly target: "initial" | "initialRate" | "source" | "boundary" | "reaction" | "diffusivity";
  /** One value for each node; for several diffusivities, those of one after those of another. */
  readonly profile: Float64Array;
  /** One value for each step's end, from step 0 on. Default 1. */
  readonly signal?: Float64Array;
  /** A known factor at the nodes, for an input that is no plain product. */
  readonly factor?: (step: number) => Float64Array;
}

/** A change of one control, or a gradient with respect to it. A part that is left out is 0. */
export interface ControlChange {
  readonly profile?: Float64Array;
  readonly signal?: Float64Array;
}

/** Steps and their weights, which stand for a time or for a mean over some. */
export type Moment = readonly (readonly [step: number, weight: number])[];

export function momentAt(time: number, step: number): Moment {
  const place = time / step;
  const below = Math.floor(place + 1e-9);
  return place - below < 1e-9
    ? [[below, 1]]
    : [
        [below, below + 1 - place],
        [below + 1, place - below],
      ];
}

/** The trapezoidal means over the step that ends at `to`, and over the one before. */
export function momentOfMeans(
  to: number,
  step: number,
  weight: number,
  weightBefore: number,
): Moment {
  const last = Math.round(to / step);
  const own: [number, number][] = [
    [last, weight / 2],
    [last - 1, weight / 2],
  ];
  return last < 2 || weightBefore === 0
    ? own
    : [...own, [last - 1, weightBefore / 2], [last - 2, weightBefore / 2]];
}

function weightAt({ signal }: Control, moment: Moment): number {
  let sum = 0;
  for (const [step, weight] of moment) sum += weight * (signal ? signal[step] : 1);
  return sum;
}

/** How many values the diffusivity's controls have, and 0 if there are none. */
export function diffusivityLength(controls: readonly Control[]): number {
  return controls.find(({ target }) => target === "diffusivity")?.profile.length ?? 0;
}

/** The first step at which any of the controls is not 0. */
export function firstStepOf(controls: readonly Control[]): number {
  const firsts = controls.map(({ signal }) => signal?.findIndex((value) => value !== 0) ?? 0);
  return Math.min(...firsts.filter((first) => first >= 0));
}

/** The sum of some controls. */
export class ControlSum {
  private readonly profiles: Vector[];
  readonly isEmpty: boolean;
  readonly changes: boolean;

  constructor(
    workspace: Workspace,
    private readonly controls: readonly Control[],
  ) {
    this.profiles = controls.map(({ profile }) => workspace.vector(profile));
    this.isEmpty = controls.length === 0;
    this.changes = controls.some(({ signal, factor }) => signal || factor);
  }

  addTo(out: Vector, moment: Moment): void {
    for (let k = 0; k < this.controls.length; k++) {
      const control = this.controls[k];
      const { profile, factor } = control;
      if (!factor) {
        out.addScaled(weightAt(control, moment), this.profiles[k]);
        continue;
      }
      for (const entry of moment) {
        const scale = weightAt(control, [entry]);
        if (scale === 0) continue;
        const known = factor(entry[0]);
        const { values } = out;
        for (let i = 0; i < values.length; i++) values[i] += scale * known[i] * profile[i];
      }
    }
  }
}

/** The controls whose sum is the change of these ones, by the product rule. */
export function changesOf(
  controls: readonly Control[],
  changes: readonly ControlChange[],
): Control[] {
  return controls.flatMap((control, k) => {
    const { profile, signal } = changes[k] ?? {};
    return [
      ...(profile ? [{ ...control, profile }] : []),
      ...(signal ? [{ ...control, signal }] : []),
    ];
  });
}

/** The transpose of `ControlSum`: it gathers the gradient of each control. */
export class ControlGradients {
  private readonly sums: { control: Control; profile: Vector; signal?: Float64Array }[];
  /** Room for one gradient by the diffusivity. */
  readonly diffusivity: Vector;

  constructor(workspace: Workspace, controls: readonly Control[]) {
    this.diffusivity = workspace.vector(diffusivityLength(controls) || 1);
    this.sums = controls.map((control) => ({
      control,
      profile: workspace.vector(control.profile.length),
      signal: control.signal && new Float64Array(control.signal.length),
    }));
  }

  has(target: Control["target"]): boolean {
    return this.sums.some(({ control }) => control.target === target);
  }

  add(target: Control["target"], moment: Moment, cotangent: Vector): void {
    for (const { control, profile, signal } of this.sums) {
      if (control.target !== target) continue;
      if (!control.factor) {
        profile.addScaled(weightAt(control, moment), cotangent);
        const along = signal ? dot(control.profile, cotangent.values) : 0;
        for (const [step, weight] of signal ? moment : [])
          if (signal) signal[step] += weight * along;
        continue;
      }
      for (const entry of moment) {
        const [scale, known, sum, given] = [
          weightAt(control, [entry]),
          control.factor(entry[0]),
          profile.values,
          cotangent.values,
        ];
        let along = 0;
        for (let i = 0; i < sum.length; i++) {
          sum[i] += scale * known[i] * given[i];
          along += control.profile[i] * known[i] * given[i];
        }
        if (signal) signal[entry[0]] += entry[1] * along;
      }
    }
  }

  result(): ControlChange[] {
    return this.sums.map(({ profile, signal }) => ({ profile: profile.values.slice(), signal }));
  }
}
