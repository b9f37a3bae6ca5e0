import type { Example, Figure, Outcome } from "../example.ts";
import { pulsedEnd, type RodOptions, recordsAt, smoothEnd } from "../setups/sideways-rod.ts";

// An independent computation on the paper's grid gives u(0, ½), u(0, 1) and u(0.6, ½).
const CASES = [
  { order: 0.3, farEnd: smoothEnd, values: [0.24036578, -0.1084697, 0.16733508] },
  { order: 0.5, farEnd: smoothEnd, values: [0.35478383, -0.18969266, 0.25649382] },
  { order: 0.7, farEnd: smoothEnd, values: [0.45670305, -0.25204585, 0.34766621] },
  { order: 0.3, farEnd: pulsedEnd, values: [0.69317448, 0.0687733, 0.79787335] },
  { order: 0.5, farEnd: pulsedEnd, values: [0.66108583, 0.12221604, 0.77999048] },
  { order: 0.7, farEnd: pulsedEnd, values: [0.6138126, 0.19123006, 0.75675708] },
];
// α, and u(0, ½) of Example 1 with no grid, by Laplace inversion.
const LIMITS = [
  [0.3, 0.24185028],
  [0.5, 0.35800971],
  [0.7, 0.46445472],
];

function onPapersGrid({ order, farEnd, values }: (typeof CASES)[number]): Figure[] {
  const [wall, inside] = recordsAt([0, 0.6], { order, farEnd });
  const name = `Example ${farEnd === smoothEnd ? 1 : 2}, α = ${order}`;
  return [
    { label: `${name}: u(0, ½)`, ours: wall[24], expected: [values[0], 1e-7] },
    { label: "  u(0, 1)", ours: wall[49], expected: [values[1], 1e-7] },
    { label: "  u(0.6, ½)", ours: inside[24], expected: [values[2], 1e-7] },
  ];
}

/** u(0, ½) of Example 1. */
function halfway(order: number, options: Partial<RodOptions>): number {
  const [record] = recordsAt([0], { order, farEnd: smoothEnd, ...options });
  return record[record.length / 2 - 1];
}

/** Space and time are refined apart, so each order comes from the differences of three runs. */
function convergence([alpha, limit]: number[]): Figure[] {
  const order = (label: string, rate: number, grid: (k: number) => Partial<RodOptions>): Figure => {
    const [a, b, c] = [1, 2, 4].map((k) => halfway(alpha, grid(k)));
    return { label, ours: Math.log2((a - b) / (b - c)), expected: [rate, 0.1] };
  };
  const best = halfway(alpha, { wall: "mirrored", scheme: "bdf2", cells: 400, steps: 2000 });
  return [
    { label: `α = ${alpha}: u(0, ½) on a fine grid`, ours: best, expected: [limit, 5e-6] },
    order("  order in time", 2 - alpha, (k) => ({ steps: 400 * k })),
    order("  order in space", 1, (k) => ({ cells: 100 * k })),
    order("  order in space, mirrored", 2, (k) => ({ cells: 25 * k, wall: "mirrored" })),
  ];
}

function run(): Outcome {
  const [copied, mirrored] = (["copied", "mirrored"] as const).map((wall) =>
    halfway(0.5, { steps: 400, wall }),
  );
  return {
    figures: [
      ...CASES.flatMap(onPapersGrid),
      { label: "α = 1: u(0, ½)", ours: halfway(1, {}), expected: [0.519668, 1e-6] },
      { label: "α = 0.5, 400 steps: u(0, ½)", ours: copied, expected: [0.35740646, 1e-7] },
      { label: "  mirrored", ours: mirrored, expected: [0.35788349, 1e-7] },
      ...LIMITS.flatMap(convergence),
    ],
  };
}

export default {
  title: "Sub-diffusion towards a sealed wall: the direct problem behind a sideways one",
  citation: '"Recover the solute concentration from source measurement and boundary data" (2014)',
  corrections: [
    "The wall condition u₀ = u₁ is first order in h. A mirrored node makes it second order.",
    "The scheme does not blow up as α nears 1: it becomes implicit Euler.",
    "The pulse's jumps fall on steps, where the paper leaves it undefined. It is 1 on [0.2, 0.6).",
    "The expected values are recomputed, and not the paper's.",
  ],
  run,
} satisfies Example;
