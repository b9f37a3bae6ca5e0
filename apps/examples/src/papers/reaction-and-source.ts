import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { lineChart } from "../line-chart.ts";
import { reactor, SCALED } from "../setups/reaction-and-source.ts";

const UNIT = [1, 1];
/** An independent program's J and norms of both gradients; after one step its J and both errors. */
const FIRST_STEPS = [
  [1, UNIT, [6.40375e-3, 9.80653e-3, 9.88581e-3, 2.58674e-4, 0.7556, 0.0921]],
  [1, SCALED, [3.86051e-2, 8.40269e-2, 3.51791e-2, 2.8107e-3, 0.7428, 0.0916]],
  [2, UNIT, [1.24379e-3, 3.63484e-4, 3.45855e-3, 6.62631e-4, 0.6477, 0.5449]],
  [2, SCALED, [1.39665e-2, 3.4723e-2, 6.71341e-2, 2.36798e-3, 0.3431, 0.4407]],
] as const;
const NAMES = ["J", "‖J_q‖", "‖J_f‖", "J after a step", "error of q", "error of f"];

function firstStep([example, scales, checked]: (typeof FIRST_STEPS)[number]): Figure[] {
  const { model, clean, start, descend, errors } = reactor(example, scales);
  const { prediction, adjoint } = model.linearize(Float64Array.of(...start[0], ...start[1]));
  const weights = clean.flatMap(({ values, sigma }, k) =>
    Array.from(values, (u, i) => (prediction[101 * k + i] - u) / Number(sigma) ** 2),
  );
  const gradient = Array.from(adjoint(Float64Array.from(weights)));
  // In L² a gradient is the nodal one over Δx, and its norm has a factor √Δx.
  const norms = [0, 101].map((from) => 10 * Math.hypot(...gradient.slice(from, from + 101)));
  const [before, after] = [0, 1].map((maxIterations) => descend({ maxIterations }));
  return [before.value, ...norms, after.value, ...errors(after.blocks)].map((ours, k) => ({
    label: `Example ${example}, ${scales === UNIT ? "unit" : "scaled"} snapshots: ${NAMES[k]}`,
    ours,
    expected: k < 4 ? within(checked[k], 1e-4) : [checked[k], 2e-4],
  }));
}

export default {
  title: "A reaction coefficient and a source together, by conjugate gradients on clean data",
  citation:
    'Cao and Lesnic, "Simultaneous identification and reconstruction of the space-dependent reaction coefficient and source term" (2021)',
  corrections: [
    "The Fletcher-Reeves ratio is printed without its squares.",
    "Its Gaussians in time are ten times narrower than a step, so Simpson's rule gives 3.76 u(0.2) and 1.88 u(1). We call these scaled snapshots.",
    "Example 2 jams with unit snapshots, unless the directions restart.",
    "Its errors with smooth weights in time are left out: an independent program's are 2 to 6 times as large.",
  ],
  run(): Outcome {
    const [smooth, step] = [reactor(1, UNIT), reactor(2)];
    // Each with the paper's errors, and the largest that the independent program allows.
    const runs = [
      ["1, to J = 1e-8", smooth, { noise: Math.sqrt(2e-8) }, [0.0028, 0.0064], [0.015, 0.015]],
      ["2, 60 steps", step, { maxIterations: 60 }, [0.1454, 0.0774], [0.2, 0.12]],
      ["2, unit, restarted", reactor(2, UNIT), { maxIterations: 60, restart: 5 }, [], [0.2, 0.12]],
    ] as const;
    const found = runs.map(([, { descend }, options]) => descend(options));
    const last = runs.flatMap(([name, { errors }, , paper, most], run) =>
      errors(found[run].blocks).map((ours, k): Figure => {
        const label = `Example ${name}: ${NAMES[4 + k]}`;
        return { label, ours, paper: paper.at(k), expected: [0, most[k]] };
      }),
    );
    const count = { label: "Example 1: steps", ours: found[0].iterations, paper: 22 };
    const curves = { true: [...step.truth[0]], recovered: [...found[1].blocks[0]] };
    return {
      figures: [...FIRST_STEPS.flatMap(firstStep), { ...count, expected: [14, 1] }, ...last],
      pictures: () => ({
        "reaction-step.svg": lineChart("q of Example 2", [...step.nodes], curves),
      }),
    };
  },
} satisfies Example;
