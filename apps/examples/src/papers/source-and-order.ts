import { caputoLaw, interval } from "@frac/fd-fem-bem";
import { mittagLeffler } from "@frac/fractional-ops";
import { evolutionModel, gridBasis, recover } from "@frac/inverse";
import { Random } from "@frac/optim";
import type { Example, Outcome } from "../example.ts";
import { lineChart } from "../line-chart.ts";

const ORDER = 0.6;
/** The source's sine coefficients. */
const WAVES = [4, 1, -1.5];
const CELLS = 40;

const sumOfWaves = (x: number, gain: (rate: number) => number): number =>
  WAVES.reduce(
    (sum, size, k) => sum + size * gain(((k + 1) * Math.PI) ** 2) * Math.sin((k + 1) * Math.PI * x),
    0,
  );
const source = (x: number): number => sumOfWaves(x, () => 1);
const exact = (x: number, t: number): number =>
  sumOfWaves(x, (rate) => (1 - mittagLeffler(-rate * t ** ORDER, { alpha: ORDER })) / rate);

export default {
  title: "A source and the time order together, from a last profile and one sensor",
  run(): Outcome {
    const nodes = Array.from({ length: CELLS + 1 }, (_, i) => i / CELLS);
    const [inside, times] = [nodes.slice(1, -1), nodes.slice(1)];
    const unknowns = [
      { name: "F", basis: gridBasis(nodes) },
      { name: "order", guess: 0.9, min: 0.1, max: 1 },
    ];
    const model = evolutionModel(unknowns, (trial) => ({
      space: interval({ x: [0, 1], cells: CELLS, left: { value: 0 }, right: { value: 0 } }),
      law: caputoLaw(trial.number("order")),
      end: 1,
      steps: 200,
      controls: [{ target: "source", profile: trial.sample("F", nodes) }],
      observations: [{ points: inside.map((x) => [x]) }, { points: [[0.5]], times }],
    }));
    const random = new Random(0);
    const readings = [inside.map((x) => exact(x, 1)), times.map((t) => exact(0.5, t))].map(
      (clean) => ({
        values: clean.map((value) => value + 0.001 * random.normal()),
      }),
    );

    const { functions, estimates } = recover(model, readings, { unknowns });
    const [[{ values }], [order], truth] = [functions, estimates, nodes.map(source)];
    const error = Math.hypot(...values.map((value, i) => value - truth[i])) / Math.hypot(...truth);
    return {
      figures: [
        { label: "order", ours: order.value, expected: [ORDER, 0.01] },
        { label: "  its standard error", ours: order.standardError },
        { label: "relative error of the source", ours: error, expected: [0, 0.15] },
      ],
      pictures: () => ({
        "source.svg": lineChart("The source", nodes, { truth, recovered: [...values] }),
      }),
    };
  },
} satisfies Example;
