import type { Vector } from "@frac/linalg";
import type { Run, TimeLaw } from "./time-law.ts";

/**
 * M u″ + K u = f by the implicit midpoint rule. It is second order, stable for any step, and keeps
 * u′ᵀ M u′ + uᵀ K u exactly while K is constant and symmetric and f is 0.
 */
export function waveLaw(): TimeLaw {
  return {
    takesRate: true,
    start(run: Run): (from: number, to: number) => void {
      const { workspace, operators, forcing, state, step } = run;
      const rate = workspace.vector(run.initialRate?.values.slice() ?? state.length);
      const [middle, ahead] = [workspace.vector(state.length), workspace.vector(state.length)];
      const settle = masslessNodes(run);
      const shift = 4 / step ** 2;
      return (from, to) => {
        if (operators.setTime((from + to) / 2) || from === 0) operators.factor(shift);
        ahead.values.fill(0);
        ahead.addScaled(shift, state);
        ahead.addScaled(2 / step, rate);
        operators.applyMass(ahead, middle);
        forcing.addMeans(from, to, 1, 0, middle);
        operators.solve(middle);
        const [u, v, mean] = [state.values, rate.values, middle.values];
        for (let i = 0; i < u.length; i++) {
          const change = 2 * (mean[i] - u[i]);
          v[i] = (2 * change) / step - v[i];
          u[i] += change;
        }
        settle(to, middle);
      };
    },
  };
}

/**
 * A step sees the state only through M u, and would leave a node without mass swinging about its true
 * value. The function returned puts such nodes right after a step, and leaves M u as it is.
 */
function masslessNodes(run: Run): (time: number, middle: Vector) => void {
  const { workspace, operators, forcing, state, step } = run;
  const rough = workspace.vector(state.values.map((_, i) => 2 + Math.sin(i)));
  const image = workspace.vector(state.length);
  operators.setTime(0);
  operators.applyMass(rough, image);
  const massless = [...image.values.keys()].filter((i) => image.values[i] === 0);
  operators.addStiffness(1, rough, image);
  const fixed = massless.filter((i) => image.values[i] === rough.values[i]);
  const balanced = massless.filter((i) => image.values[i] !== rough.values[i]);

  // Unless the mass is lumped, other nodes move with a fixed one. A huge shift solves with M alone.
  rough.values.fill(0);
  for (const i of fixed) rough.values[i] = 2 + Math.sin(i);
  operators.applyMass(rough, image);
  const isCoupled = image.values.some(Boolean);
  if (isCoupled) operators.factor(1e30 / step ** 2);
  const lifts = (isCoupled ? fixed : []).map((i) => {
    const lift = workspace.vector(state.length);
    lift.values[i] = 1;
    operators.solve(lift);
    return lift;
  });

  let before: number[] | undefined;
  return (time, middle) => {
    image.values.fill(0);
    if (fixed.length > 0) forcing.addAt(time, image);
    for (const [k, i] of fixed.entries()) {
      if (isCoupled) state.addScaled(image.values[i] - state.values[i], lifts[k]);
      state.values[i] = image.values[i];
    }
    const means = balanced.map((i) => middle.values[i]);
    for (const [k, i] of balanced.entries()) {
      state.values[i] = 1.5 * means[k] - 0.5 * (before ?? means)[k];
    }
    before = means;
  };
}
