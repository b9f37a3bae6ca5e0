import { adiLaw, rectangle } from "@frac/fd-fem-bem";
import { blockDescent, evolutionModel, gridBasis } from "@frac/inverse";
import { dot } from "@frac/linalg";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import {
  CELLS,
  errorsOf,
  GAMMA,
  placeOf,
  snapshots,
  TIMES,
  table,
  WIDTH,
} from "../setups/two-snapshots.ts";

const [side, zero] = [[0, Math.PI] as const, { value: 0 }];
const space = rectangle({
  x: side,
  y: side,
  cells: CELLS,
  left: zero,
  right: zero,
  bottom: zero,
  top: zero,
});
const nodes = space.coordinates[0].slice(0, CELLS + 1);
const unknowns = ["φ", "f"].map((name) => ({ name, basis: gridBasis(nodes, nodes) }));
const model = evolutionModel(unknowns, (trial) => ({
  ...{ space, law: adiLaw(), end: 1, steps: 100 },
  controls: [
    { target: "initial", profile: trial.sample("φ", ...space.coordinates.toReversed()) },
    { target: "source", profile: trial.sample("f", ...space.coordinates.toReversed()) },
  ],
  observations: [{ points: "nodes", times: TIMES }],
}));

type Method = "alternating" | "joint";
/** Example, method and step; an independent program's J, and its errors of φ and f. */
const CHECKED: [number, Method, number, ...number[]][] = [
  [1, "alternating", 0, 7.575898],
  [1, "alternating", 1, 1.2058, 7.1398, 4.3535],
  [1, "alternating", 10, 3.71273e-3, 0.2665, 0.1657],
  [1, "alternating", 100, 2.095291e-3, 0.005, 0.0064],
  [1, "joint", 2, 2.095291e-3, 0.005, 0.0064],
  [2, "alternating", 0, 0.2367745],
  [2, "alternating", 1, 5.32413e-2, 2.1333, 1.2964],
  [2, "joint", 30, 1.877792e-4, 0.5931, 0.4018],
];

/** The paper's ξ for φ, and its ζ for f. */
function share(gradient: Float64Array, last: Float64Array, block: number): number {
  if (block === 0) return Math.sqrt(dot(gradient, gradient) / dot(last, last));
  const change = gradient.map((slope, i) => slope - last[i]);
  return Math.abs(dot(gradient, change) / dot(last, change));
}

/** J and the errors of φ and f at each step. */
function history(example: number, method: Method, maxIterations: number): number[][] {
  const problem = snapshots(example);
  const blocksOf = (field: Float64Array): Float64Array[] =>
    method === "joint" ? [Float64Array.of(...field, ...field)] : [field, field];
  const seen: number[][] = [];
  const data = problem.data.map((values) => ({ values }));
  blockDescent(model, data, {
    ...{ start: blocksOf(table(() => 0)), prior: blocksOf(problem.prior), lambda: GAMMA },
    ...(method === "alternating" && { share, alternate: true }),
    ...{ linear: true, maxIterations },
    onProgress({ value, blocks: [first, f = first.subarray(space.size)] }): void {
      seen.push([WIDTH ** 2 * value, ...errorsOf(problem, [first.subarray(0, space.size), f])]);
    },
  });
  return seen;
}

export default {
  title: "An initial temperature and a source from two snapshots, by alternating descent",
  citation:
    'Wang, Yang and Xu, "Simultaneous identification of initial field and spatial heat source for heat conduction process by optimizations" (2019)',
  corrections: [
    "It gives no time step and no constants for its line search. We take 0.01 and the exact step, and compare with an independent program.",
    "Its D'Yakonov scheme is Peaceman and Rachford's here, as the source is steady and the boundary 0.",
    "Its ξ and ζ give no conjugacy. Where a gradient changes sign they can cancel the direction, and we go straight downhill. Conjugate gradients on φ and f jointly are faster.",
    "Example 2's minimiser holds only 62% of φ even for clean data: that is the penalty's bias.",
    "The tests run Example 1.",
  ],
  run({ brief }): Outcome {
    const runs = {
      alternating: [history(1, "alternating", brief ? 10 : 100)],
      joint: [history(1, "joint", 2)],
    };
    if (!brief) {
      runs.alternating.push(history(2, "alternating", 100));
      runs.joint.push(history(2, "joint", 30));
    }
    const reached = CHECKED.filter(([example, , step]) => !brief || (example === 1 && step <= 10));
    const rows = reached.flatMap(([example, method, step, ...checked]) => {
      // A run that has converged stays where it is.
      const seen = runs[method][example - 1].slice(0, step + 1);
      return checked.map(
        (value, k): Figure => ({
          label: `Example ${example}, ${method}, step ${step}: ${["J", "error of φ", "error of f"][k]}`,
          ours: seen[seen.length - 1][k],
          expected: k === 0 ? within(value, 1e-4) : [value, 5e-4],
        }),
      );
    });
    const prediction = model.predict(
      Float64Array.from(snapshots(1).truth.flatMap((field) => [...field])),
    );
    const forward = [1.632328409, 1.86500024].map((value, k): Figure => {
      const ours = prediction[k * space.size + placeOf(CELLS / 2, CELLS / 2)];
      return { label: `Example 1: amplitude at t = ${TIMES[k]}`, ours, expected: [value, 1e-8] };
    });
    const counts = (brief ? [] : Object.entries(runs)).map(
      ([method, [, seen]]): Figure => ({
        label: `Example 2, ${method}: steps to J = 2e-4`,
        ours: seen.findIndex(([value]) => value <= 2e-4),
        expected: method === "joint" ? [5, 5] : [50, 50],
      }),
    );
    return { figures: [...forward, ...rows, ...counts] };
  },
} satisfies Example;
