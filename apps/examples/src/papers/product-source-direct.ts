import { type Example, type Figure, type Outcome, within } from "../example.ts";
import {
  GROWTH,
  type ProductCase,
  RIPPLE,
  rmsError,
  slabOf,
  solved,
  TENTS,
} from "../setups/product-source.ts";

// Steps and cells; then the rms errors at an end, at the sensor, and in the final profile.
const RIPPLE_ERRORS = [
  [10, 5.01e-3, 5.637e-3, 8.509e-2],
  [20, 1.028e-3, 1.752e-3, 4.508e-2],
  [40, 8.166e-4, 9.685e-4, 2.297e-2],
];
const GROWTH_ERRORS = [
  [5, 1.24e-2, 1.49e-2, 2.044e-2],
  [10, 2.418e-3, 1.798e-3, 8.123e-3],
  [20, 5.638e-4, 2.71e-4, 3.524e-3],
  [40, 1.385e-4, 8.494e-5, 1.613e-3],
];
const TENT_MEANS = [0.006565, 0.006436, 0.006343];

function errors(name: string, problem: Required<ProductCase>, row: number[]): Figure[] {
  const [count, ...checked] = row;
  const { r, s, u, sensor, end } = problem;
  const { times, centres, solve } = slabOf(problem, count);
  const { left, at } = solve({ source: (x, t) => r(t) * s(x) });
  const [log, profile] = [times.map((t) => at(sensor, t)), centres.map((x) => at(x, end))];
  return Object.entries({
    "at an end": rmsError(left.value, times, (t) => u(0, t)),
    "at the sensor": rmsError(log, times, (t) => u(sensor, t)),
    "in the final profile": rmsError(profile, centres, (x) => u(x, end)),
  }).map(([where, ours], k) => ({
    label: `${name}, N = ${count}: error ${where}`,
    ours,
    expected: within(checked[k], 0.01),
  }));
}

function finalMean(checked: number, k: number): Figure {
  const count = 10 * 2 ** k;
  const u = solved(TENTS, count);
  const ours = slabOf(TENTS, count).centres.reduce((sum, x) => sum + u(x, 1), 0) / count;
  const label = `Example 3, N = ${count}: final mean (exactly 0.00625)`;
  return { label, ours, expected: [checked, 1e-6] };
}

export default {
  title: "Boundary elements for the heat equation with a source r(t) s(x)",
  citation:
    'Hazanee and Lesnic, "Reconstruction of multiplicative space- and time-dependent sources" (2016)',
  corrections: [
    "The system for the ends is 2N × 2N, not 2N × N as printed, and the source is integrated up to t.",
    "The final profile converges at first order only.",
  ],
  run: (): Outcome => ({
    figures: [
      ...RIPPLE_ERRORS.flatMap((row) => errors("Example 1", RIPPLE, row)),
      ...GROWTH_ERRORS.flatMap((row) => errors("Example 2", GROWTH, row)),
      ...TENT_MEANS.map(finalMean),
    ],
  }),
} satisfies Example;
