import { soundSoftScreen } from "@frac/fd-fem-bem";
import { carpet, chaosRule, gasket, snowflake, vicsek } from "@frac/ifs-graphs";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { drawScene } from "../setups/screen-scene.ts";

const DIRECTION = [0, 1, -1];
/** Levels and numbers of elements: the paper's, then a brief run's. */
const SCREENS = [
  { name: "triangle", set: gasket(), levels: [5, 3], counts: [243, 27] },
  { name: "vicsek", set: vicsek(), levels: [4, 2], counts: [625, 25] },
  { name: "carpet", set: carpet(), levels: [4, 1], counts: [4096, 8] },
  { name: "snowflake", set: snowflake(), levels: [8, 2], counts: [11605, 13] },
];

export default {
  title: "A plane wave scattered by four sound-soft fractal screens",
  citation:
    "Gibbs, Hewett and Major, Numerical evaluation of singular integrals on non-disjoint " +
    "self-similar fractal sets, 2023",
  corrections: [
    "The triangle's mesh has 4.0 elements a wavelength, not the 5 or more that the paper states.",
    "We use converged quadrature where the paper uses the barycentre rule.",
    "The pictures show the real part of the scattered field, on a tanh scale from blue to red.",
    "A brief run has k = 3 in place of 50, with coarser meshes, quadrature and pictures.",
  ],
  run({ brief }): Outcome {
    const [wavenumber, tolerance] = brief ? [3, 1e-4] : [50, 1e-8];
    const figures: Figure[] = [];
    const drawings = SCREENS.map(({ name, set, levels, counts }) => {
      const [level, count] = [levels, counts].map((pair) => pair[Number(brief)]);
      const screen = soundSoftScreen({ set, wavenumber, level, tolerance });
      const wave = screen.scatter(DIRECTION);
      if (wave.status !== "converged") throw new Error(wave.message);
      const extinction = (4 * Math.PI * wave.farField([DIRECTION])[1]) / wavenumber;
      figures.push(
        { label: `${name}: elements`, ours: screen.elements.length, expected: [count, 0] },
        { label: `${name}: elements a wavelength`, ours: screen.elementsPerWavelength },
        {
          label: `${name}: cross-section, by the optical theorem`,
          ours: wave.crossSection(),
          expected: within(extinction, 10 * tolerance),
        },
      );
      const half = 1.6 * set.radius;
      const draw = (): Uint8Array =>
        drawScene({
          centre: set.centre,
          half,
          fieldAt: (points) => wave.scatteredField(points, { tolerance: 1e-2 }),
          // Six to a wavelength.
          samples: Math.ceil((6 * half * wavenumber) / Math.PI) + 4,
          dust: chaosRule(set, { count: brief ? 2000 : 4e6 }).coordinates,
          width: brief ? 60 : 1400,
        });
      return { name, draw };
    });
    return {
      figures,
      pictures: () => Object.fromEntries(drawings.map(({ name, draw }) => [`${name}.png`, draw()])),
    };
  },
} satisfies Example;
