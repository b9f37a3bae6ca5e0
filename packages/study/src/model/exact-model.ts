import {
  type Experiment,
  evolutionModel,
  type Model,
  type Sampled,
  type VaryingControl,
} from "@frac/inverse";
import type { Range } from "../expression/breaks.ts";
import { functionOf, type Tree } from "../expression/tree.ts";
import { blaming } from "../input-error.ts";
import { placeOf } from "../problem/explain.ts";
import type { Study } from "../study.ts";
import { requireValid } from "./binding.ts";
import { callsOf, type Split, splitOf, takesNodes } from "./controls.ts";
import { type Grid, takesSteps } from "./grid.ts";
import { lawOf } from "./law.ts";
import { evenly, placeAt } from "./points.ts";
import { bindingOf, functionsOf } from "./unknowns.ts";

const timeOf = (end: number, steps: number): Range => ({
  variable: "t",
  from: 0,
  to: end,
  pieces: Math.max(steps, 1024),
});

/** Whether the functions enter as controls, and the readings are plain values of the states. */
export function hasExactModel(study: Study, end: number): boolean {
  const { problem, observations } = study;
  if (!takesSteps(problem) || problem.functions.length === 0) return false;
  // At the start a sensor reads the initial field itself, and not the grid's state.
  const isPlain = observations.every(
    ({ entry, t }) =>
      entry.reads.tree === "u" && !entry.weight && (problem.initial.tree === 0 || !t.includes(0)),
  );
  const zeros = functionsOf(study).flatMap(({ basis }) => Array(basis.size).fill(0));
  const binding = bindingOf(study, [...problem.unknowns.map(({ guess }) => guess), ...zeros]);
  return isPlain && splitOf(problem, binding, timeOf(end, 0)) !== undefined;
}

/** The observed model, with its exact tangent and adjoint. `onRun` is called before each run. */
export function exactModel(study: Study, grid: Grid, end: number, onRun: () => void): Model {
  const { problem } = study;
  const unknowns = [...problem.unknowns, ...functionsOf(study)];
  const model = evolutionModel(unknowns, ({ x }) => {
    onRun();
    return experimentOf(study, x.slice(), grid, end);
  });
  const blame = <Result>(run: () => Result): Result =>
    blaming(
      placeOf(problem.file, "equation"),
      "check the sizes and signs of the coefficients",
      run,
    );
  const counted =
    (run: (vector: Float64Array) => ArrayLike<number>) =>
    (vector: Float64Array): ArrayLike<number> => {
      onRun();
      return run(vector);
    };
  const countedEach =
    (run: (vectors: readonly Float64Array[]) => Float64Array[]) =>
    (vectors: readonly Float64Array[]): Float64Array[] => {
      for (const _ of vectors) onRun();
      return run(vectors);
    };
  return {
    predict: (x) => blame(() => model.predict(x)),
    linearize(x) {
      const linear = blame(() => model.linearize(x));
      return {
        prediction: linear.prediction,
        tangent: counted(linear.tangent),
        adjoint: counted(linear.adjoint),
        tangents: countedEach(linear.tangents),
        adjoints: countedEach(linear.adjoints),
      };
    },
  };
}

function experimentOf(
  study: Study,
  values: Float64Array,
  { cells, steps }: Grid,
  end: number,
): Experiment<unknown> {
  const { problem } = study;
  const [binding, time] = [bindingOf(study, values), timeOf(end, steps)];
  const { known, products } = splitOf(problem, binding, time) as Split;
  const discrete = problem.domain.discretize(binding, cells, time, { ...problem, ...known });
  const { space, source, fieldOf } = discrete;
  const law = lawOf(problem, binding, discrete);
  const times = Float64Array.from(evenly(0, end, steps + 1));
  const controls = products.map(({ target, profile, signal }): VaryingControl => {
    const formula = problem[target];
    const onNodes = (): Float64Array => {
      const field = fieldOf({ ...formula, tree: profile });
      if (!takesNodes(problem)) return space.project(field);
      const [across, up] = space.coordinates;
      return across.map((x, i) => space.evaluate(field, [x, up[i]]));
    };
    const f = functionOf(signal, "t", binding.series);
    const onSteps = (): Float64Array => times.map((t) => requireValid(formula, f(t)));
    return {
      target,
      profile: sampled(study, values, profile, onNodes),
      signal: signal === 1 ? undefined : sampled(study, values, signal, onSteps),
    };
  });
  const initialRate = law.takesRate ? fieldOf(known.initialRate) : undefined;
  const [initial, observations] = [fieldOf(known.initial), sensorsOf(study)];
  return { space, law, source, initial, initialRate, end, steps, controls, observations };
}

/** One for each stretch of readings at the same place. */
function sensorsOf({ observations }: Study): Experiment<unknown>["observations"] {
  const sensors: { points: number[][]; times: number[] }[] = [];
  for (const set of observations) {
    for (const [row, time] of set.t.entries()) {
      const [point, last] = [Object.values(placeAt(set, row)), sensors.at(-1)];
      if (last?.points[0].every((value, a) => value === point[a])) last.times.push(time);
      else sensors.push({ points: [point], times: [time] });
    }
  }
  return sensors;
}

/**
 * A factor on the grid. `sample` reads the live `values`, and is affine in them, so a unit step in
 * each coefficient gives its derivative exactly. A mere prediction never asks for those.
 */
function sampled(
  study: Study,
  values: Float64Array,
  tree: Tree,
  sample: () => Float64Array,
): Sampled | Float64Array {
  const calls = callsOf(tree);
  let from = study.problem.unknowns.length;
  const columns = functionsOf(study).flatMap(({ name, basis }) => {
    from += basis.size;
    return calls.has(name) ? Array.from({ length: basis.size }, (_, j) => from - 1 - j) : [];
  });
  if (columns.length === 0) return sample();

  const differentiate = (): Sampled["rows"] => {
    const kept = values.slice();
    for (const j of columns) values[j] = 0;
    const base = sample();
    const rows = Array.from(base, () => ({ indices: [] as number[], weights: [] as number[] }));
    for (const j of columns) {
      values[j] = 1;
      for (const [i, value] of sample().entries()) {
        if (value === base[i]) continue;
        rows[i].indices.push(j);
        rows[i].weights.push(value - base[i]);
      }
      values[j] = 0;
    }
    values.set(kept);
    return rows;
  };
  let rows: Sampled["rows"] | undefined;
  return {
    values: sample(),
    get rows(): Sampled["rows"] {
      rows ??= differentiate();
      return rows;
    },
  };
}
