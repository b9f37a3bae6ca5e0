import { caputoLaw, evolve, interval } from "@frac/fd-fem-bem";
import { exponentialSum } from "@frac/fractional-ops/internal";
import type { Bench, Benchmark, Contender } from "../bench.ts";
import { missingScipy } from "../machine.ts";
import { compiled, jsonFrom, python } from "../programs.ts";

const [CELLS, STEPS, ORDER] = [1000, 20_000, 0.5];

const ours: Contender = {
  name: "frac",
  run(): Float64Array {
    const wall = { value: 0 };
    return evolve(interval({ x: [0, 1], cells: CELLS, left: wall, right: wall }), {
      law: caputoLaw(ORDER, { scheme: "l1" }),
      initial: 1,
      end: 1,
      steps: STEPS,
      sensors: [{ point: [0.5], times: [1] }],
    }).readings[0];
  },
};

export default {
  title: "Order 0.5 on an interval, by the L1 scheme. The C program is given the weights",
  async run(bench: Bench): Promise<void> {
    const { head, ratios, amplitudes } = exponentialSum({
      order: ORDER,
      scheme: "l1",
      step: 1 / STEPS,
      steps: STEPS,
    });
    const sizes = Object.entries({ CELLS, STEPS, HEAD: head.length, MODES: ratios.length });
    const program = compiled("forward_solve.c", ...sizes.map(([name, n]) => `-D${name}=${n}`));
    const weights = [head, ratios, amplitudes].flatMap((list) => Array.from(list));
    await bench.compare({
      label: `${CELLS} cells and ${STEPS} steps, same algorithm`,
      missing: program ? undefined : "gcc",
      ours,
      peer: { name: "C", run: () => jsonFrom(program ?? "", weights) },
      ...{ agreement: 1e-8, rounds: 7, target: 2 / 3 },
    });
    await bench.compare({
      label: `${CELLS} cells and ${STEPS} steps, direct history`,
      missing: missingScipy(),
      ours,
      peer: { name: "NumPy", run: () => python("forward_solve.py", CELLS, STEPS) },
      ...{ agreement: 1e-8, rounds: 1, target: 100 },
    });
  },
} satisfies Benchmark;
