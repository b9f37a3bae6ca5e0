import type { Alternative, Fit } from "@frac/inverse";
import { findRoot } from "@frac/optim";
import { substitute } from "./expression/tree.ts";
import { type ComparisonReport, orNull } from "./result.ts";
import type { Study } from "./study.ts";

/**
 * The values of the unknowns that make every fitted order classical: 1 in time, and 2 in space, where
 * a skew has no effect and is held at 0. Empty if there are no such values.
 */
export function classicalValues({ problem, series }: Study): Record<string, number> {
  const values = new Map<string, number>();
  const { nonlocal } = problem.domain;
  const fitted = [
    ...[...problem.terms, ...problem.memory].map(({ order }) => ({ ...order, classical: 1 })),
    ...(nonlocal ? [{ ...nonlocal.order, classical: 2 }] : []),
  ].filter(({ unknowns }) => unknowns.length > 0);
  for (const { tree, unknowns, classical } of fitted.toSorted(
    (a, b) => a.unknowns.length - b.unknowns.length,
  )) {
    const name = unknowns.find((each) => !values.has(each));
    const excess = (value: number): number =>
      Number(substitute(tree, name ? new Map([...values, [name, value]]) : values, series)) -
      classical;
    const guess = problem.unknowns.find((unknown) => unknown.name === name)?.guess ?? 0;
    const root = rootOf(excess, guess);
    if (root === undefined) return {};
    if (name) values.set(name, root);
  }
  const skew = nonlocal?.order.unknowns.length ? nonlocal.skew.tree : 0;
  if (typeof skew === "string" && !values.has(skew)) values.set(skew, 0);
  return Object.fromEntries(values);
}

/** An order may be an expression, such as 2 / walk, so its classical value has to be solved for. */
function rootOf(excess: (value: number) => number, start: number): number | undefined {
  const { x } = findRoot(excess, { start });
  // Round-off must not leave the order above it.
  const near = [Number(x.toPrecision(12)), x, x * (1 - 1e-14), x * (1 + 1e-14)];
  return near.find((value) => excess(value) <= 0 && excess(value) > -1e-12);
}

export function byName<Grid>({ estimates }: Fit<Grid>, { x }: Alternative): Record<string, number> {
  return Object.fromEntries(estimates.map(({ name }, k) => [name, x[k]]));
}

/** The verdict on the fractional model, if the classical one was fitted beside it. */
export function comparisonOf<Grid>(result: Fit<Grid>): ComparisonReport | undefined {
  const { simpler } = result;
  if (!simpler) return undefined;
  const { status, rms, pValue } = simpler;
  const judged = status === "converged" && result.status === "converged" && pValue >= 0;
  const supported = judged ? pValue < 0.05 : null;
  const chance = pValue < 1e-4 ? "p < 0.0001" : `p = ${Number(pValue.toPrecision(2))}`;
  const figures = `rms ${result.rms.toPrecision(4)} against ${rms.toPrecision(4)} for the classical one`;
  let message = `The fractional model could not be judged (${figures}), since a fit did not converge or left no readings to spare.`;
  if (supported === true)
    message = `The data support the fractional model (${figures}; ${chance}).`;
  if (supported === false)
    message = `The data give no support for the fractional model (${figures}; ${chance}).`;
  const classical = { status, rms: orNull(rms), parameters: byName(result, simpler) };
  return { classical, pValue: orNull(pValue), supported, message };
}
