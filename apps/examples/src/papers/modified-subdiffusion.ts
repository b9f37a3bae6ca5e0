import { type Boundary, evolve, rectangle, retardedLaw, type SideData } from "@frac/fd-fem-bem";
import gamma from "@stdlib/math-base-special-gamma";
import type { Example, Figure, Outcome } from "../example.ts";

// u_t = (D^(1−α) + D^(1−β)) Δu + f on the unit square. For N steps on 10 × 10 cells, an independent
// computation gives the largest error of the paper's example, and u(½, ½, 1) of it and of a decay.
const CASES = [
  {
    orders: [0.25, 0.45],
    exact: 0.018199005554,
    limit: 0.018347624068,
    rows: [
      [10, 5.178304e-3, 0.846649288679, 0.018916680348],
      [20, 2.438974e-3, 0.843909958497],
      [40, 1.177375e-3, 0.842648360181, 0.018495846476],
      [80, 5.97636e-4, 0.842068620824],
      [160, 3.302361e-4, 0.841801220956, 0.018385758088],
      [320, 2.060772e-4, 0.841677062038],
      [640, 1.479742e-4, 0.841618959001, 0.018357352567],
    ],
  },
  {
    orders: [0.75, 0.85],
    exact: 0.005689958265,
    limit: 0.00573857813,
    rows: [
      [10, 6.279835e-3, 0.847750819387, 0.006319983118],
      [20, 3.122087e-3, 0.844593072232],
      [40, 1.583242e-3, 0.843054226979, 0.00586827067],
      [80, 8.296876e-4, 0.842300672378],
      [160, 4.585657e-4, 0.841929550478, 0.005770075692],
      [320, 2.749078e-4, 0.841745892583],
      [640, 1.836969e-4, 0.841654681714, 0.005746388957],
    ],
  },
];

type Run = Record<"centre" | "error", number>;

/** The paper's example, u = t^(1+α+β) sin(x + y), or else the decay of sin πx sin πy. */
function solve(orders: number[], steps: number, isDecay: boolean, cells = 10, l1 = true): Run {
  const power = 1 + orders[0] + orders[1];
  const profile = (x: number, y: number): number => Math.sin(x + y);
  const memory = (t: number, order: number): number =>
    (gamma(power + 1) / gamma(power + order)) * t ** (power + order - 1);
  const signal = (t: number): number =>
    memory(t, 0) + 2 * memory(t, orders[0]) + 2 * memory(t, orders[1]);
  const side: Boundary<SideData> = { value: isDecay ? 0 : { profile, signal: (t) => t ** power } };
  const sides = { left: side, right: side, bottom: side, top: side };
  const space = rectangle({ x: [0, 1], y: [0, 1], cells, sampling: "nodes", ...sides });
  const terms = orders.map((order) => ({ order }));
  const { state } = evolve(space, {
    law: retardedLaw(terms, { scheme: l1 ? "l1" : "bdf2", tolerance: 1e-12 }),
    initial: isDecay ? (x, y) => Math.sin(Math.PI * x) * Math.sin(Math.PI * y) : 0,
    source: isDecay ? 0 : { profile, signal },
    end: 1,
    steps,
  });
  const errors = space.project(profile).map((exact, node) => Math.abs(state[node] - exact));
  return { centre: state[(space.size - 1) / 2], error: Math.max(...errors) };
}

function figuresOf(
  { orders, exact, limit, rows }: (typeof CASES)[number],
  brief: boolean,
): Figure[] {
  const order = (label: string, expected: number, error: (n: number) => number): Figure => ({
    label: `  order in ${label}`,
    ours: Math.log2(error(1) / error(2)),
    expected: [expected, 0.1],
  });
  return [
    ...rows
      .slice(0, brief ? 2 : undefined)
      .flatMap(([steps, largest, middle, decayed]): Figure[] => {
        const { centre, error } = solve(orders, steps, false);
        return [
          {
            label: `${orders}, N = ${steps}: error`,
            ours: error,
            expected: [largest, 1e-6 * largest],
          },
          { label: "  centre", ours: centre, expected: [middle, 1e-10] },
          ...(decayed
            ? [
                {
                  label: "  decay",
                  ours: solve(orders, steps, true).centre,
                  expected: [decayed, 1e-10] as const,
                },
              ]
            : []),
        ];
      }),
    order("time", 1, (n) => solve(orders, 160 * n, true).centre - limit),
    order("time, by BDF2", 2, (n) => solve(orders, 40 * n, true, 10, false).centre - limit),
    order("space", 2, (n) => solve(orders, 640, true, 10 * n, false).centre - exact),
  ];
}

/** What is left of the error at t = 1 as the steps vanish, which BDF2 reaches. */
function floor(checked: number, k: number): Figure {
  const ours = solve(CASES[0].orders, 20_000, false, 5 << k, false).error;
  return {
    label: `floor of the error, ${5 << k} cells`,
    ours,
    expected: [checked, 1e-3 * checked],
  };
}

export default {
  title: "Sub-diffusion in the plane, with two orders of memory on the Laplacian",
  citation:
    'Ali, Abdullah and Mohyud-Din, "Modified implicit fractional difference scheme for 2D modified anomalous fractional sub-diffusion equation" (2017)',
  corrections: [
    "Scheme (13) has a stray term in the initial state, with which nothing would decay. It is left out, which does not change the paper's example.",
    "The error is O(τ + h²), and not O(τ + τh²): on a fixed grid it levels off.",
    "The expected values are recomputed, and not those of the paper's tables.",
    "The tests run 10 and 20 steps.",
  ],
  run: ({ brief }): Outcome => ({
    figures: [
      ...CASES.flatMap((one) => figuresOf(one, brief)),
      ...(brief ? [] : [3.705e-4, 9.544e-5, 2.433e-5].map(floor)),
    ],
  }),
} satisfies Example;
