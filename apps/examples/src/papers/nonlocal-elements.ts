import { eigenpairs, evolve, implicitEuler, solveSteady } from "@frac/fd-fem-bem";
import gamma from "@stdlib/math-base-special-gamma";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { elements, finalDensity, ripple } from "../setups/killed-walk.ts";

/** s; on 100 cells the three lowest eigenvalues, and u(0) for a source of 1. */
const SPECTRA = [
  [0.25, 0.97201185, 1.60446709, 2.032434, 1.1261483],
  [0.5, 1.16037132, 2.76076441, 4.32603205, 0.9977368],
  [0.75, 1.59941247, 5.06577923, 9.60596905, 0.7513679],
];
/** s; the errors as printed, by cells, and as checked on 20 to 640 cells. */
const ERRORS: [number, Record<number, number>, number[]][] = [
  [0.1, { 20: 3.61e-1, 160: 1.33e-1 }, [1.18e-1, 7.954e-2, 5.287e-2, 3.491e-2, 2.298e-2, 1.511e-2]],
  [0.2, { 20: 1.56e-1, 160: 4.28e-2 }, [8.282e-2, 5.19e-2, 3.21e-2, 1.975e-2, 1.212e-2, 7.441e-3]],
  [0.4, { 20: 1.24e-1, 160: 1.85e-2 }, [3.695e-2, 2.032e-2, 1.106e-2, 5.99e-3, 3.24e-3, 1.75e-3]],
  [
    0.8,
    { 20: 8.69e-2, 160: 1.13e-2 },
    [6.938e-3, 3.537e-3, 1.779e-3, 8.901e-4, 4.443e-4, 2.217e-4],
  ],
];
const SAMPLES = 64;

/** In L² over space and time, against e^(−t) (1 − x²)^s / Γ(1 + 2s), with steps as long as cells. */
function error(s: number, cells: number): number {
  const space = elements(s, [-1, 1], cells);
  const shape = (x: number): number => (1 - x * x) ** s / gamma(1 + 2 * s);
  const source = { profile: (x: number) => 1 - shape(x), signal: (t: number) => Math.exp(-t) };
  const exact = new Float64Array(cells * SAMPLES).map((_, k, { length }) =>
    shape((2 * k + 1) / length - 1),
  );
  let sum = 0;
  const onProgress = ({ time, state }: { time: number; state: Float64Array }): void => {
    const [nodal, decay] = [[0, ...state, 0], Math.exp(-time)];
    for (let k = 0; k < exact.length; k++) {
      const [cell, share] = [Math.floor(k / SAMPLES), ((k % SAMPLES) + 0.5) / SAMPLES];
      sum += ((1 - share) * nodal[cell] + share * nodal[cell + 1] - decay * exact[k]) ** 2;
    }
  };
  const steps = cells / 2;
  evolve(space, { law: implicitEuler(), initial: shape, source, end: 1, steps, onProgress });
  return Math.sqrt((2 * sum) / exact.length / steps);
}

export default {
  title: "Linear elements for the fractional Laplacian on an interval",
  citation:
    'Hrizi, BenSalah and Hassine, "Determination of the initial density in nonlocal diffusion from final time measurements" (2022)',
  corrections: [
    "Its constant has Γ(π/2 + s) for Γ(1/2 + s), and the scheme that it calls explicit is implicit.",
    "Its errors are 2 to 13 times ours. The order is min(s + ½, 1), also at s = 0.1, where it quotes 4s.",
    "The tests run 20 and 160 cells.",
  ],
  run({ brief }): Outcome {
    const spectra = SPECTRA.flatMap(([s, ...checked]) => {
      const space = elements(s, [-1, 1], 100);
      const { readings } = solveSteady(space, { source: 1, points: [[0]] });
      return [...eigenpairs(space, { count: 3 }).values, readings[0]].map((ours, k): Figure => {
        const label = `s = ${s}: ${["λ₁", "λ₂", "λ₃", "steady u(0)"][k]}`;
        return { label, ours, expected: [checked[k], 1e-7] };
      });
    });
    const errors = ERRORS.flatMap(([s, paper, checked]): Figure[] => {
      const rows = (brief ? [0, 3] : [0, 1, 2, 3, 4, 5]).map((k): Figure => {
        const cells = 20 << k;
        const label = `s = ${s}, ${cells} cells: error`;
        return {
          label,
          ours: error(s, cells),
          paper: paper[cells],
          expected: within(checked[k], 0.03),
        };
      });
      const ours = Math.log2(rows[0].ours / rows[brief ? 1 : 3].ours) / 3;
      return [...rows, { label: `s = ${s}: order`, ours, expected: [Math.min(s + 0.5, 1), 0.04] }];
    });
    const limits = (brief ? [] : [0.97017, 1.15778, 1.5975]).map((limit, k): Figure => {
      const [s] = SPECTRA[k];
      const [coarse, fine] = [400, 800].map(
        (n) => eigenpairs(elements(s, [-1, 1], n), { count: 1 }).values[0],
      );
      return {
        label: `s = ${s}: λ₁, extrapolated`,
        ours: 2 * fine - coarse,
        expected: [limit, 1e-5],
      };
    });
    const ours = finalDensity(0.5, ripple)[49];
    const last = { label: "u(½, 1) from the ripple", ours, expected: within(0.174530792, 1e-8) };
    return { figures: [...spectra, ...limits, ...errors, last] };
  },
} satisfies Example;
