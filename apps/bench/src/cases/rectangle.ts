import { caputoLaw, evolve, rectangle } from "@frac/fd-fem-bem";
import { benchFile, missingScipy } from "../machine.ts";
import { type Comparison, jsonFrom } from "../measure.ts";

const [CELLS, STEPS] = [256, 1000];

export const rectangleSubdiffusion: Comparison = {
  description: `Sub-diffusion on ${CELLS} × ${CELLS} cells with ${STEPS} steps of the L1 scheme`,
  missing: missingScipy,
  agreement: 1e-8,
  rounds: 1,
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
    run: () =>
      jsonFrom<{ answer: number[]; seconds: number }>("python3", [
        benchFile("peers/rectangle_subdiffusion.py"),
        ...[CELLS, STEPS].map(String),
      ]),
  },
  target: 10,
};
