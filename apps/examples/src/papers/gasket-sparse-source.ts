import { caputoLaw, evolve, fractal } from "@frac/fd-fem-bem";
import { gasket, graphOf, toSvg, vertexMasses } from "@frac/ifs-graphs";
import { evolutionModel, fit, recover, vertexBasis } from "@frac/inverse";
import { Random } from "@frac/optim";
import { type Example, type Figure, type Outcome, within } from "../example.ts";

const set = gasket();
const body = { set, diffusivity: 0.02, corners: { value: 0 } };
const run = { law: caputoLaw(0.8), end: 1 };
const times = Float64Array.from({ length: 20 }, (_, k) => (k + 1) / 20);

/** So many eighths along the base, and so many up the left side. */
const place = (along: number, up: number): number[] => [(along + up / 2) / 8, (up * 3 ** 0.5) / 16];
const SENSORS = [place(2, 0), place(0, 2), place(6, 0), place(6, 2), place(0, 6), place(2, 6)];
const LEAKS = [
  { point: place(3, 1), strength: 1 },
  { point: place(1, 4), strength: 0.6 },
];

/** Two point sources on level 6, read with noise of 1% of the largest reading. */
function measured(): { values: Float64Array; sigma: number } {
  const graph = graphOf(set, 6);
  const [x, y] = graph.coordinates;
  const source = vertexMasses(graph).map((mass, i) => {
    const leak = LEAKS.find(({ point }) => Math.hypot(x[i] - point[0], y[i] - point[1]) < 1e-9);
    return (leak?.strength ?? 0) / mass;
  });
  const sensors = SENSORS.map((point) => ({ point, times }));
  const { readings } = evolve(fractal({ ...body, level: 6 }), {
    ...run,
    steps: 240,
    source,
    sensors,
  });
  const exact = Float64Array.from(readings.flatMap((log) => [...log]));
  const [sigma, random] = [0.01 * Math.max(...exact), new Random(0)];
  return { values: exact.map((u) => u + sigma * random.normal()), sigma };
}

export default {
  title: "Two point sources on the gasket, located from six noisy sensors",
  run(): Outcome {
    const graph = graphOf(set, 3);
    const [mass, { coordinates, edges }] = [vertexMasses(graph), graph];
    const basis = vertexBasis({ coordinates, edges, mass });
    const unknowns = [{ name: "F", basis, penalty: "sparse", min: 0 }] as const;
    const space = fractal({ ...body, level: 3 });
    const model = evolutionModel(unknowns, (trial) => ({
      ...run,
      space,
      steps: 60,
      controls: [{ target: "source", profile: trial.sample("F", ...coordinates) }],
      observations: SENSORS.map((point) => ({ points: [point], times })),
    }));
    const data = measured();
    const found = recover(model, [data], { unknowns });
    const strengths = found.functions[0].values.map((density, i) => density * mass[i]);
    const peaks = [...strengths.keys()].sort((i, j) => strengths[j] - strengths[i]).slice(0, 2);

    // The penalty spreads part of each source over its neighbours, so fit the two peaks without it.
    const predict = (own: Float64Array): ArrayLike<number> =>
      model.predict(mass.map((share, i) => (own[peaks.indexOf(i)] ?? 0) / share));
    const refit = fit({ predict }, [data], {
      unknowns: peaks.map((i) => ({ name: `vertex ${i}`, guess: strengths[i] })),
    });
    const figures = LEAKS.flatMap(({ point, strength }, k): Figure[] => {
      const gap = Math.hypot(...coordinates.map((axis, a) => axis[peaks[k]] - point[a]));
      return [
        { label: `peak ${k + 1}: distance from the true source`, ours: gap, expected: [0, 1e-9] },
        { label: "  strength under the penalty", ours: strengths[peaks[k]] },
        { label: "  refitted", ours: refit.estimates[k].value, expected: within(strength, 0.05) },
      ];
    });
    const converged = Number([found, refit].every(({ status }) => status === "converged"));
    figures.push(
      {
        label: "misfit of two sources, over the noise",
        ours: refit.rms / data.sigma,
        expected: [1, 0.2],
      },
      { label: "converged", ours: converged, expected: [1, 0] },
    );
    const markers = [
      ...SENSORS.map((point) => ({ point, label: "sensor" })),
      ...LEAKS.map(({ point, strength }) => ({ point, label: `true source ${strength}` })),
    ];
    const picture = { values: strengths, name: "strength", title: "Recovered source", markers };
    return { figures, pictures: () => ({ "source.svg": toSvg(graph, picture) }) };
  },
} satisfies Example;
