import { fractal, solveSteady } from "@frac/fd-fem-bem";
import { gasket } from "@frac/ifs-graphs";
import type { Example, Outcome } from "../example.ts";

export default {
  title: "A first fractal problem: −Δu = 1 on the gasket",
  run(): Outcome {
    const space = fractal({ set: gasket(), level: 6, corners: { value: 0 } });
    const { readings } = solveSteady(space, {
      source: 1,
      points: [
        [0.5, 0],
        [0.25, 0],
      ],
    });
    return {
      figures: [
        { label: "u(1/2, 0)", ours: readings[0], expected: [1 / 15, 1e-13] },
        { label: "u(1/4, 0)", ours: readings[1], expected: [4 / 75, 1e-13] },
      ],
    };
  },
} satisfies Example;
