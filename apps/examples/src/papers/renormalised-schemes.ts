import {
  edgeElements,
  estimateSchemeConstant,
  fractal,
  graphDifferences,
  solveSteady,
  triangleElements,
  weightedDifferences,
} from "@frac/fd-fem-bem";
import { gasket, graphOf, hataTree, koch, spatialHataTree, toSvg } from "@frac/ifs-graphs";
import type { Example, Figure, Outcome } from "../example.ts";

const sets = { gasket: gasket(), koch: koch(), tree: hataTree(), "tree-3d": spatialHataTree() };
const schemes = { graphDifferences, weightedDifferences, edgeElements, triangleElements };
const wave = (x: number, y: number): number => Math.sin(x + y);

/** Tables 1 to 6: the first of three levels, the constant as printed, and the exact one. */
const TABLES = [
  ["gasket", "graphDifferences", 3, 5, 5],
  ["gasket", "weightedDifferences", 3, 1.6667, 5 / 3],
  ["gasket", "edgeElements", 4, 1.25, 5 / 4],
  ["gasket", "triangleElements", 4, 1.25, 5 / 4],
  ["koch", "edgeElements", 3, 1.7778, 16 / 9],
  ["tree", "edgeElements", 3, 1.6667, 5 / 3],
] as const;

/** Figures 5 to 10: the set, the level, the source and the schemes. u is 1 at the first corner. */
const PICTURES = [
  [5, "gasket", 5, wave, ["graphDifferences", "edgeElements", "triangleElements"]],
  [6, "koch", 5, wave, ["graphDifferences", "edgeElements"]],
  [7, "koch", 3, 0, ["graphDifferences", "edgeElements"]],
  [8, "tree", 3, wave, ["graphDifferences", "edgeElements"]],
  [9, "tree", 3, 0, ["graphDifferences", "edgeElements"]],
  [10, "tree-3d", 3, 0, ["graphDifferences"]],
] as const;

export default {
  title: "Differences and elements on fractals, renormalised by comparing two levels",
  citation:
    'Contreras and Galvis, "Finite difference and finite element methods for partial differential equations on fractals" (2022)',
  corrections: [
    "On the gasket the raw schemes solve −Δu = κ g with κ = 3/2, 1, 3 and 3/2, which no ratio of levels can show. The default divides κ out; the pictures are raw, as in the paper.",
    "Equation (17) is upside down: the constant is the finer solution over the coarser.",
    "The printed Koch maps do not give the curve, and those of the spatial tree's branches are not similarities. The presets have maps that do.",
    "On trees the ratio of graph differences varies by vertex and level, so the exact constant is the default.",
  ],
  run(): Outcome {
    const figures: Figure[] = [];
    for (const [set, name, first, paper, exact] of TABLES) {
      const scheme = schemes[name]({ raw: true });
      for (const level of [first, first + 1, first + 2]) {
        const found = estimateSchemeConstant({ set: sets[set], level, scheme });
        for (const kind of ["max", "mean"] as const) {
          const label = `${set}, ${name}, levels ${level} and ${level + 1}: ${kind}`;
          figures.push({ label, ours: found[kind], paper, expected: [exact, 1e-9] });
        }
      }
    }
    for (const [name, scheme] of Object.entries(schemes)) {
      const space = fractal({ set: gasket(), level: 4, scheme: scheme(), corners: { value: 0 } });
      const [ours] = solveSteady(space, { source: 1, points: [[0.5, 0]] }).readings;
      figures.push({ label: `${name}: u(1/2, 0) for g = 1`, ours, expected: [1 / 15, 1e-13] });
    }
    const drawn = (): string[][] =>
      PICTURES.flatMap(([number, name, level, source, titles]) =>
        titles.map((title) => {
          const [set, scheme] = [sets[name], schemes[title]({ raw: true })];
          const corners = set.corners.map((_, a) => ({ value: a ? 0 : 1 }));
          const values = solveSteady(fractal({ set, level, scheme, corners }), { source }).state;
          return [`figure-${number}-${title}.svg`, toSvg(graphOf(set, level), { values, title })];
        }),
      );
    return { figures, pictures: () => Object.fromEntries(drawn()) };
  },
} satisfies Example;
