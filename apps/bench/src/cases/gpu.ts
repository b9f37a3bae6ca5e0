import { caputoLaw, consolidateMany, evolveMany, interval } from "@frac/fd-fem-bem";
import { type Gpu, GpuError, openGpu } from "@frac/gpu";
import type { Bench, Benchmark, Comparison } from "../bench.ts";
import { soilAt } from "../inputs/soil.ts";

/** Each gives a list of readings for each member and field. */
interface Batch {
  readonly description: string;
  onCpu(): number[][];
  onGpu(gpu: Gpu): Promise<number[][]>;
}

function ordersOf(count: number): number[] {
  return Array.from({ length: count }, (_, k) => 0.55 + (0.4 * k) / count);
}

/** The model of Bohaienko and Gladky (2021), on their grid. */
function soilBatch(count: number): Batch {
  const soils = ordersOf(count).map((order) => soilAt([1.5 - order, order]));
  const sensors = Array.from({ length: 50 }, (_, k) => ({ point: [k / 2 + 0.25], times: [1] }));
  const run = { scheme: "crank-nicolson", end: 1, steps: 100, cells: 101, sensors } as const;
  const listed = (results: Awaited<ReturnType<Gpu["consolidate"]>>): number[][] =>
    results.flatMap(({ readings }) => [
      readings.map(({ head }) => head[0]),
      readings.map(({ concentration }) => concentration[0]),
    ]);
  return {
    description: `${count} soils of 101 cells and 100 steps`,
    onCpu: () => listed(consolidateMany(soils, run)),
    onGpu: async (gpu) => listed(await gpu.consolidate(soils, run)),
  };
}

/** A tracer in a stream, with storage beside the flow. */
function streamBatch(count: number): Batch {
  const inflow = { value: (time: number): number => Number(time < 600), breaks: [600] };
  const sides = { left: { inflow }, right: { flux: 0 } };
  const members = ordersOf(count).map((order) => ({
    space: interval({ x: [0, 300], cells: 600, diffusivity: order / 2, velocity: 0.05, ...sides }),
    law: caputoLaw([{ order: 1 }, { order, weight: 0.02 }]),
    end: 11_140,
    steps: 2228,
    sensors: [{ point: [200], times: Array.from({ length: 200 }, (_, k) => 55 * k) }],
  }));
  const listed = (results: Awaited<ReturnType<Gpu["evolve"]>>): number[][] =>
    results.map(({ readings }) => Array.from(readings[0]));
  return {
    description: `${count} streams of 600 cells and 2228 steps`,
    onCpu: () => listed(evolveMany(members)),
    onGpu: async (gpu) => listed(await gpu.evolve(members)),
  };
}

/** Each list is mapped onto [1, 2] by the CPU's range, so that differences count against that. */
function comparisonOf(gpu: Gpu, { description, onCpu, onGpu }: Batch): Comparison {
  const ranges = onCpu().map((values) => [Math.min(...values), Math.max(...values)]);
  const scaled = (lists: number[][]): number[] =>
    ranges.flatMap(([low, high], m) => lists[m].map((value) => 1 + (value - low) / (high - low)));
  return {
    label: `${description} on ${gpu.adapter.includes("software") ? "WebGPU in software" : gpu.adapter}`,
    ours: { name: gpu.adapter, run: async () => scaled(await onGpu(gpu)) },
    peer: { name: "one thread", run: () => scaled(onCpu()) },
    ...{ agreement: 1e-4 / 2, rounds: 3, warmUps: 1 },
  };
}

export default {
  title: "Batches of forward solves on WebGPU, with their tabulation and transfer",
  async run(bench: Bench): Promise<void> {
    let gpu: Gpu;
    try {
      gpu = await openGpu();
    } catch (error) {
      if (!(error instanceof GpuError)) throw error;
      return bench.missing("WebGPU", `an adapter (${error.message})`);
    }
    // A card needs many members to be busy; in software those would take a quarter of an hour.
    const [soils, streams] = gpu.adapter.includes("software") ? [16, 2] : [1024, 256];
    await bench.compare(comparisonOf(gpu, soilBatch(soils)));
    await bench.compare(comparisonOf(gpu, streamBatch(streams)));
    gpu.close();
  },
} satisfies Benchmark;
