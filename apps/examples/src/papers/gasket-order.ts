import { mittagLeffler } from "@frac/fractional-ops";
import { gasket, graphOf, spectrumOf, vertexMasses } from "@frac/ifs-graphs";
import { Random } from "@frac/optim";
import { fitStudy, loadStudy } from "@frac/study";
import type { Example, Figure, Outcome } from "../example.ts";

const TRUTH = { order: 0.68, D: 0.05 };

const PROBLEM = `
version = 1
title = "A gasket that cools through its corners (synthetic data)"
domain = { kind = "fractal", preset = "gasket" }
equation = { time_order = "order", diffusivity = "D", initial = 1 }
boundary = { all = { value = 0 } }
parameters = { order = { guess = 0.9 }, D = { guess = 0.2 } }
observe = [{ file = "sensors", t = "t", x = "x", y = 0, value = "u" }]
`;

/** u = Σ ⟨1, φ⟩ φ(x) E_α(−D λ t^α) at two vertices, plus noise. No time stepping takes part. */
function readings(): string {
  const graph = graphOf(gasket(), 5);
  const [masses, [x, y]] = [vertexMasses(graph), graph.coordinates];
  const { values, vectors } = spectrumOf(graph, { count: Infinity });
  const modes = vectors
    .map((shape, k) => ({
      shape,
      rate: values[k],
      share: shape.reduce((sum, v, i) => sum + masses[i] * v, 0),
    }))
    .filter(({ share }) => Math.abs(share) > 1e-9);
  const { order: alpha, D } = TRUTH;
  const random = new Random(0);
  const rows = [0.125, 0.5].flatMap((place) => {
    const vertex = x.findIndex((value, i) => value === place && y[i] === 0);
    return Array.from({ length: 40 }, (_, k) => {
      const t = (k + 1) / 10;
      const terms = modes.map(
        (m) => m.share * m.shape[vertex] * mittagLeffler(-D * m.rate * t ** alpha, { alpha }),
      );
      return [place, t, terms.reduce((sum, term) => sum + term, 0.003 * random.normal())].join();
    });
  });
  return `x,t,u\n${rows.join("\n")}`;
}

export default {
  title: "The order and the diffusivity of sub-diffusion, from two sensors on the gasket",
  async run(): Promise<Outcome> {
    const table = new TextEncoder().encode(readings());
    const { parameters } = fitStudy(await loadStudy(PROBLEM, { read: () => table }));
    const figures = Object.entries(TRUTH).flatMap(([name, truth]): Figure[] => [
      { label: name, ours: parameters[name].value, expected: [truth, 0.01 * truth] },
      { label: "  its standard error", ours: parameters[name].standardError ?? Number.NaN },
    ]);
    return { figures };
  },
} satisfies Example;
