import { interval, solveSteady } from "@frac/fd-fem-bem";
import { dot } from "@frac/linalg";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { lineChart } from "../line-chart.ts";
import { gapFor, gasFilm, loadOf } from "../setups/slider.ts";

const flatLoad = (gap: number): number => Math.log1p(1 / gap) - 2 / (1 + 2 * gap);

/** The shape α, the gap ε, and the load from the closed form or from adaptive quadrature. */
const LOADS = [
  ...[1, 0.1, 0.01].map((gap) => [1, gap, flatLoad(gap)]),
  [2, 0.1, 1.27636877],
  [2, 0.01, 16.1887519],
  [2, 1e-4, 1666.16816],
  [0.5, 0.1, 0.36268327],
  [0.5, 0.01, 0.83148107],
  [0.5, 1e-4, 0.99632392],
  [0.5, 1e-6, 0.99994474],
];
/** The gap, the rarefaction λ, and the flux and load from an independent program. */
const GASES = [
  [0.1, 0, 0.415014, 0.606598],
  [0.1, 0.5, 0.347371, 0.359264],
  [0.01, 0, 0.309415, 1.779145],
];

/** Reynolds' equation itself, −(h³p′)′ = −h′, for h = 0.1 − x. */
function loadOnGrid(): number {
  const ends = { left: { value: 0 }, right: { value: 0 } };
  const space = interval({ x: [-1, 0], cells: 2000, diffusivity: (x) => (0.1 - x) ** 3, ...ends });
  return dot(space.integrate(1), solveSteady(space, { source: 1 }).state);
}

export default {
  title: "The load on a slider bearing as its gap closes",
  citation: `Essadaoui and Hafidi, "The Asymptotic Behavior of the Reynolds Equations' Solution" (2023)`,
  corrections: [
    "It states theorems and no numbers, and leaves their constants open. We test its rates in one dimension, for the film h = (−x)^α + ε. Point contact, moments and cavitation are not computed.",
    "We read the exponent of its theorem 2 as 2/α − 2, which the loads confirm. Its Elrod-Adams system has no saturation, and only repeats the plain equation.",
  ],
  run(): Outcome {
    const figures: Figure[] = [];
    const add = (label: string, ours: number, expected: Figure["expected"]): number =>
      figures.push({ label, ours, expected });
    for (const [shape, gap, load] of LOADS)
      add(`α = ${shape}, ε = ${gap}: load`, loadOf(shape, gap), within(load, 1e-6));
    add("α = 1, ε = 0.1: load on a grid", loadOnGrid(), within(flatLoad(0.1), 1e-4));

    for (const shape of [1.5, 2, 3]) {
      const label = `α = ${shape}: power of ε in the load`;
      const ours = Math.log10(loadOf(shape, 1e-11) / loadOf(shape, 1e-12));
      figures.push({ label, ours, paper: 2 / shape - 2, expected: [2 / shape - 2, 1e-4] });
    }
    const growth = (loadOf(1, 1e-12) - loadOf(1, 1e-11)) / Math.LN10;
    add("α = 2: limit of ε · load", 1e-12 * loadOf(2, 1e-12), [1 / 6, 1e-6]);
    add("α = 1: load for each unit of ln(1/ε)", growth, [1, 1e-6]);
    add("α = 0.5: limit of the load", loadOf(0.5, 1e-12), [1, 1e-6]);

    const forces = [0.5, 1, 2].map((force) => ({ force, gap: gapFor(0.5, force) }));
    const unborne = forces.filter(({ gap }) => gap === "no equilibrium").length;
    add("α = 1: gap under a force of 1", Number(gapFor(1, 1)), within(0.0673917505, 1e-6));
    add("α = 0.5: forces of 0.5, 1, 2 not carried", unborne, [2, 0]);

    for (const [gap, rarefaction, ...checked] of GASES)
      for (const [k, [name, ours]] of Object.entries(gasFilm(gap, rarefaction)).entries())
        add(`gas, ε = ${gap}, λ = ${rarefaction}: ${name}`, ours, [checked[k], 1e-5]);

    const powersOfTen = Array.from({ length: 41 }, (_, k) => -k / 10);
    const curve = (shape: number): [string, number[]] => [
      `α = ${shape}`,
      powersOfTen.map((power) => Math.log10(loadOf(shape, 10 ** power))),
    ];
    return {
      figures,
      notes: forces.map(({ force, gap }) => `α = 0.5, gap under a force of ${force}: ${gap}`),
      pictures: () => ({
        "load.svg": lineChart(
          "log₁₀ of the load against log₁₀ of the gap",
          powersOfTen,
          Object.fromEntries([0.5, 1, 2].map(curve)),
        ),
      }),
    };
  },
} satisfies Example;
