import type { Vector, Workspace } from "@frac/linalg";
import type { DiffusivityDerivative, Direction, Operators } from "../space.ts";
import { type Forcing, type Forcings, sumOf } from "../time/forcing.ts";
import type { BaseRun, Setup } from "../time/machine.ts";
import { type Control, ControlSum, type Moment, momentAt, momentOfMeans } from "./controls.ts";

export function sumFor(
  workspace: Workspace,
  controls: readonly Control[],
  target: Control["target"],
): ControlSum {
  return new ControlSum(
    workspace,
    controls.filter((control) => control.target === target),
  );
}

/** Throws if a space lacks what adjoints need. */
export function needed<Member>(member: Member | undefined, name: string): Member {
  if (member) return member;
  throw new TypeError(`This space has no ${name}, which its derivatives need.`);
}

/** The derivative of K, for controls of that length on a space of that size. */
export function derivativeOf(own: Direction, length: number, size: number): DiffusivityDerivative {
  const derivative = needed(own.diffusivity, "derivative by the diffusivity").call(own);
  const wanted = (derivative.fields ?? 1) * size;
  if (length === wanted) return derivative;
  throw new RangeError(
    `The space's diffusivity has ${wanted} nodal values, but its control's profile has ${length}.`,
  );
}

/** K + M diag(reaction). Each direction takes half. */
export function withReaction(
  operators: Operators,
  { workspace, size, end, steps }: Omit<Setup, "operators">,
  reaction: ControlSum,
): Operators {
  if (reaction.isEmpty) return operators;
  const [rates, inner, outer] = [0, 1, 2].map(() => workspace.vector(size));
  const transposeMass = (x: Vector, out: Vector): void =>
    needed(operators.applyMassTransposed, "transposed mass").call(operators, x, out);
  let isSet = false;
  const widened = (own: Direction, share: number): Required<Direction> => ({
    addStiffness(scale, x, out): void {
      own.addStiffness(scale, x, out);
      inner.setProduct(rates, x);
      operators.applyMass(inner, outer);
      out.addScaled(share * scale, outer);
    },
    addStiffnessTransposed(scale, x, out): void {
      needed(own.addStiffnessTransposed, "transposed stiffness").call(own, scale, x, out);
      transposeMass(x, inner);
      outer.setProduct(rates, inner);
      out.addScaled(share * scale, outer);
    },
    factor(shift): void {
      const sum = rates.values.slice();
      for (let i = 0; i < sum.length; i++)
        sum[i] = share * sum[i] + (typeof shift === "number" ? shift : shift[i]);
      own.factor(sum);
    },
    solve: (vector) => own.solve(vector),
    solveTransposed: (vector) => needed(own.solveTransposed, "transposed solve").call(own, vector),
    diffusivity: () => needed(own.diffusivity, "derivative by the diffusivity").call(own),
  });
  return {
    ...widened(operators, 1),
    applyMass: (x, out) => operators.applyMass(x, out),
    applyMassTransposed: transposeMass,
    directions:
      operators.directions &&
      (() =>
        (operators.directions?.() ?? []).map((own) => widened(own, 0.5)) as unknown as [
          Direction,
          Direction,
        ]),
    setTime(time: number): boolean {
      const changed = operators.setTime(time);
      if (isSet && !reaction.changes) return changed;
      rates.values.fill(0);
      reaction.addTo(rates, momentAt(time, end / steps));
      isSet = true;
      return true;
    },
  };
}

/** The forcing by these controls, on top of any other. `applyMass` turns a source into a load. */
export function controlledForcings(
  { workspace, size, end, steps }: Omit<Setup, "operators">,
  controls: readonly Control[],
  applyMass: (out: Vector, x: Vector) => void,
  base?: Forcings,
): Forcings {
  const forcingBy = (add: (moment: Moment, out: Vector) => void): Forcing => ({
    addAt: (time, out) => add(momentAt(time, end / steps), out),
    addMeans: (_, to, weight, before, out) =>
      add(momentOfMeans(to, end / steps, weight, before), out),
  });
  const [sides, sources] = [
    sumFor(workspace, controls, "boundary"),
    sumFor(workspace, controls, "source"),
  ];
  const [values, load] = [workspace.vector(size), workspace.vector(size)];
  const source = forcingBy((moment, out) => {
    if (sources.isEmpty) return;
    values.values.fill(0);
    sources.addTo(values, moment);
    applyMass(load, values);
    out.addScaled(1, load);
  });
  const boundary = forcingBy((moment, out) => sides.addTo(out, moment));
  return {
    boundary: base ? sumOf([base.boundary, boundary]) : boundary,
    sources: base ? sumOf([base.sources, source]) : source,
  };
}

export function addInitialControls(run: BaseRun, controls: readonly Control[]): void {
  sumFor(run.workspace, controls, "initial").addTo(run.state, [[0, 1]]);
  if (run.initialRate)
    sumFor(run.workspace, controls, "initialRate").addTo(run.initialRate, [[0, 1]]);
}
