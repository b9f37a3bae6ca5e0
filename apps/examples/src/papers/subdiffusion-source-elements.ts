import { eigenpairs } from "@frac/fd-fem-bem";
import { mittagLeffler } from "@frac/fractional-ops";
import type { Example, Figure, Outcome } from "../example.ts";
import { bumpOnSquare, finalState, gain, hatOnRod } from "../setups/sparse-source.ts";

function digits(label: string, ours: number, value: number, relative: number = 1e-8): Figure {
  return { label, ours, expected: [value, relative * value] };
}

/** The hat's kinks fall inside the coarse cells, so its load is gathered from the finer mesh. */
function coarseFromHat(): number {
  const [coarse, { space, source }] = [hatOnRod(50), hatOnRod(100)];
  const fine = space.integrate(source);
  const load = coarse.source.map(
    (_, i) => i % 50 && fine[2 * i] + (fine[2 * i - 1] + fine[2 * i + 1]) / 2,
  );
  return finalState({ ...coarse, space: { ...coarse.space, integrate: () => load } })[25];
}

function rod(): Figure[] {
  const problem = hatOnRod();
  const state = finalState(problem);
  const column = finalState(
    problem,
    state.map((_, node) => (node === 50 ? 1 : 0)),
  );
  const gains = [0.09758118, 0.02510243, 0.01120674].map((value, k): Figure => {
    const mode = problem.space.project((x) => Math.sin((k + 1) * Math.PI * x));
    return {
      label: `  gain of mode ${k + 1}`,
      ours: gain(problem, mode, [0.25]),
      expected: [value, 1e-8],
    };
  });
  const exact = [0.0976039124, 0.0251114142, 0.0112151585].map((value, k): Figure => {
    const rate = ((k + 1) * Math.PI) ** 2;
    const ours = (1 - mittagLeffler(-rate, { alpha: problem.order })) / rate;
    return { label: `  exact gain of mode ${k + 1}`, ours, expected: [value, 1e-10] };
  });
  return [
    digits("Rod, α = 0.7: u(½, 1) from the hat", state[50], 0.0585298086),
    digits("  the Euclidean norm of u", Math.hypot(...state), 0.3468765015),
    digits("  u(½, 1) from the middle node alone", column[50], 2.407683379e-3),
    digits("  u(¼, 1) from the same", column[25], 1.197886281e-3),
    digits("  u(½, 1) on 50 cells, from the finer hat", coarseFromHat(), 0.0585303791),
    ...gains,
    ...exact,
  ];
}

function square(): Figure[] {
  const problem = bumpOnSquare();
  const { space, centre } = problem;
  const { values, vectors } = eigenpairs(space, { count: 1 });
  const middle = space.evaluate(finalState(problem), centre);
  return [
    digits("Square, α = 0.6: u(½, ½, 1) from the bump", middle, 5.86113437e-3, 1e-7),
    digits("  lowest eigenvalue", values[0], 19.7921493, 1e-7),
    digits("  its mode's gain", gain(problem, vectors[0]), 0.04934876, 1e-7),
  ];
}

export default {
  title: "Sub-diffusion from a small source, by linear elements and the L1 scheme",
  citation:
    "Ruan, Yang and Lu, An inverse source problem with sparsity constraint for the time-fractional diffusion equation (2016)",
  corrections: [
    "The paper prints no values; the expected ones are from an independent program.",
    "Its 1024 triangles are taken to be 16 × 16 squares, each cut by both diagonals.",
  ],
  run: (): Outcome => ({ figures: [...rod(), ...square()] }),
} satisfies Example;
