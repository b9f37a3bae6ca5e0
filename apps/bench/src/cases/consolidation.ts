import { consolidateMany } from "@frac/fd-fem-bem";
import { minimize, particleSwarm } from "@frac/optim";
import type { Bench, Benchmark } from "../bench.ts";
import { soilAt } from "../inputs/soil.ts";
import { compiled, jsonFrom } from "../programs.ts";

const TRUTH = [0.8, 0.6];

/** The whole identification. Returns every pair of orders that was solved for, and the misfits. */
function identify(steps: number): { orders: number[]; misfits: number[] } {
  const end = steps / 100;
  const sensors = Array.from({ length: 50 }, (_, k) => ({
    point: [(25 * (2 * k + 1)) / 101],
    times: [end],
  }));
  const run = { scheme: "crank-nicolson", end, steps, cells: 101, sensors } as const;
  const [orders, misfits]: number[][] = [[...TRUTH], []];
  const [{ readings: data }] = consolidateMany([soilAt(TRUTH)], run);
  const batch = (points: readonly Float64Array[]): number[] => {
    const values = consolidateMany(points.map(soilAt), run).map(({ readings }) =>
      readings.reduce(
        (sum, { head, concentration }, s) =>
          sum +
          (head[0] - data[s].head[0]) ** 2 +
          (concentration[0] - data[s].concentration[0]) ** 2,
        0,
      ),
    );
    for (const point of points) orders.push(...point);
    misfits.push(...values);
    return values;
  };
  const method = particleSwarm({ particles: 10, inertia: 0.5, cognitive: 0.5, social: 0.5 });
  minimize(
    { batch },
    {
      bounds: [
        [0.5, 1],
        [0.5, 1],
      ],
      method,
      maxIterations: 30,
      tolerance: 0,
    },
  );
  return { orders, misfits };
}

export default {
  title: "A swarm finds a soil's two orders. The C program is given the points that it visits",
  async run(bench: Bench): Promise<void> {
    // The paper's case, and its longest run. The C program's time grows with the square of the steps.
    for (const steps of [100, 400]) {
      const program = compiled("consolidation.c", `-DSTEPS=${steps}`);
      const { orders } = identify(steps);
      const label = `${orders.length / 2} consolidation solves of 100 nodes and ${steps} steps`;
      const times = await bench.compare({
        label,
        missing: program ? undefined : "gcc",
        ours: { name: "frac", run: () => identify(steps).misfits },
        peer: { name: "C", run: () => jsonFrom(program ?? "", orders) },
        ...{ agreement: 1e-6, rounds: 7 },
      });
      if (times && steps === 100)
        bench.figure({ label: "The paper's case", value: times.ours, unit: "s", atMost: 0.3 });
    }
  },
} satisfies Benchmark;
