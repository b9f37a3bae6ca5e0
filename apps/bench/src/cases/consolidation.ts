import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { consolidateMany, type Soil } from "@frac/fd-fem-bem";
import { minimize, particleSwarm } from "@frac/optim";
import { benchFile } from "../machine.ts";
import { compare, jsonFrom, processorSeconds } from "../measure.ts";

/** The layer of Bohaienko and Gladky (2021). */
export function soilAt([spaceOrder, timeOrder]: readonly number[] | Float64Array): Soil {
  const salt = { porosity: 0.38, diffusivity: 0.02, inletConcentration: 200 };
  const coupling = { filtration: 0.01, osmosis: 2.8e-5, osmoticConsolidation: 0.00095 };
  return {
    spaceOrder,
    timeOrder,
    length: 25,
    consolidation: 0.34,
    initialHead: 10,
    ...salt,
    ...coupling,
  };
}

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

/** The C program is given the points that our swarm visits, so both sides do the same solves. */
function againstC(steps: number, target: number, rounds: number): boolean {
  const folder = mkdtempSync(join(tmpdir(), "frac-bench-"));
  try {
    const program = join(folder, "consolidation");
    const built = spawnSync("gcc", [
      "-O3",
      `-DSTEPS=${steps}`,
      benchFile("peers/consolidation.c"),
      "-o",
      program,
      "-lm",
    ]);
    if (built.status) throw new Error(`gcc failed:\n${built.stderr}`);
    const orders = identify(steps).orders.map(String);
    return compare({
      description: `A soil's two orders by a swarm: ${orders.length / 2} solves of 100 nodes and ${steps} steps, in processor time`,
      missing: () => (built.error ? "gcc" : undefined),
      ours: { name: "frac", run: () => processorSeconds(() => identify(steps).misfits) },
      peer: { name: "C", run: () => jsonFrom(program, orders) },
      agreement: 1e-6,
      target,
      rounds,
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The paper's case, and its longest run. The C program's time grows with the square of the steps. */
export function consolidationSwarm(): boolean {
  return [againstC(100, 0.4, 9), againstC(400, 1, 3)].every(Boolean);
}
