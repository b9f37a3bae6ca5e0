import { caputoLaw, evolve, rectangle } from "@frac/fd-fem-bem";
import type { Bench, Benchmark, Comparison } from "../bench.ts";
import { missingScipy } from "../machine.ts";
import { python } from "../programs.ts";

const [CELLS, STEPS] = [256, 1000];

const comparison: Comparison = {
  label: `Sub-diffusion on ${CELLS} × ${CELLS} cells with ${STEPS} steps`,
  missing: missingScipy(),
  agreement: 1e-8,
  rounds: 3,
  ours: {
    name: "frac",
    run(): number[] {
      const wall = { value: 0 };
      const sides = { left: wall, right: wall, bottom: wall, top: wall };
      const { readings } = evolve(rectangle({ x: [0, 1], y: [0, 1], cells: CELLS, ...sides }), {
        law: caputoLaw(0.5, { scheme: "l1" }),
        initial: 1,
        end: 1,
        steps: STEPS,
        sensors: [{ point: [0.5, 0.5], times: [1] }],
      });
      return [...readings[0]];
    },
  },
  peer: {
    name: "SciPy",
    run: () => python("rectangle_subdiffusion.py", CELLS, STEPS),
  },
  target: 10,
};

export default {
  title: "Order 0.5 on the unit square, by the L1 scheme",
  async run(bench: Bench): Promise<void> {
    await bench.compare(comparison);
  },
} satisfies Benchmark;
