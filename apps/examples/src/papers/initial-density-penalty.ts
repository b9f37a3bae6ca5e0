import { eigenpairs } from "@frac/fd-fem-bem";
import { addScaled } from "@frac/linalg";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { functional, inner, NODES, norm, RIPPLE, rippleError } from "../setups/density-fit.ts";
import { elements, finalDensity } from "../setups/killed-walk.ts";
import forward from "./nonlocal-elements.ts";

const { cos, exp, sin, PI } = Math;
/** The errors for γ = 0.1 down to 1e-8 on clean data: as printed, and from an independent program. */
const PRINTED = [0.333, 0.16, 0.0848, 0.0456, 0.0167, 0.0017, 3.53e-4, 2.01e-4];
const CHECKED = [0.92262, 0.60233, 0.4023, 0.39369, 0.39157, 0.37253, 0.25696, 0.11821];

export default {
  title: "How much of a first density survives the fractional Laplacian: the exact minimiser",
  citation: forward.citation,
  corrections: [
    "Table 4 cannot be reproduced. At s = ½ and T = 1 no mode keeps more than 0.1008 of itself, so with γ = 0.1 the error is at least 0.907, not 0.333.",
    "Nor can Tables 3 and 7, with no noise and no penalty. Only 15 modes stand above rounding at s = ½, and the rest hold 5% or more of each smooth density.",
  ],
  run(): Outcome {
    const data = finalDensity(0.5, RIPPLE);
    const { values, vectors } = eigenpairs(elements(0.5, [0, 1], 100), { count: 20 });
    const kept = values.map((eigenvalue) => (1 + eigenvalue / 100) ** -100);
    const errors = CHECKED.map((checked, power): Figure => {
      const [gamma, v] = [0.1 ** (power + 1), NODES.map(() => 0)];
      for (const [k, mode] of vectors.entries())
        addScaled(v, (kept[k] * inner(mode, data)) / (kept[k] ** 2 + gamma), mode);
      const label = `γ = 1e-${power + 1}: error`;
      return { label, ours: rippleError(v), paper: PRINTED[power], expected: [checked, 2e-5] };
    });
    const visible = kept.filter((share) => share > 1e-16 * kept[0]).length;
    const { value, gradient } = functional(0.5, 1, data, 1e-3);
    const first = NODES.map((x) => x * x - x + 1);
    const third = NODES.map(
      (x) => exp(x) * sin(4 * PI * x) + x ** 1.5 * (1 - x) ** 2.5 + (exp(-x) * sin(x) + 1) * cos(x),
    );
    const slope = inner(gradient(first), third);
    return {
      figures: [
        { label: "‖u(1)‖", ours: norm(data), expected: within(0.133830118, 1e-8) },
        { label: "Share kept of the lowest mode", ours: kept[0], expected: [0.1008, 1e-4] },
        { label: "Modes above rounding", ours: visible, expected: [15, 0] },
        { label: "γ = 1e-3: K(v₁)", ours: value(first), expected: within(3.96737815e-3, 1e-8) },
        { label: "  its slope along v₃", ours: slope, expected: within(-9.98237437e-3, 1e-8) },
        ...errors,
      ],
    };
  },
} satisfies Example;
