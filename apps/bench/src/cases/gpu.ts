import { caputoLaw, consolidateMany, evolveMany, interval, type Soil } from "@frac/fd-fem-bem";
import { type Gpu, GpuError, openGpu } from "@frac/gpu";
import { median } from "../measure.ts";

/** Each gives a list of readings for each member and field. */
interface Batch {
  readonly description: string;
  onCpu(): number[][];
  onGpu(gpu: Gpu): Promise<number[][]>;
}

const AGREEMENT = 1e-4;
const ROUNDS = 3;

function ordersOf(count: number): number[] {
  return Array.from({ length: count }, (_, k) => 0.55 + (0.4 * k) / count);
}

/** The model of Bohaienko and Gladky (2021), on their grid. */
function soilBatch(count: number): Batch {
  const soils = ordersOf(count).map(
    (order): Soil => ({
      spaceOrder: 1.5 - order,
      timeOrder: order,
      length: 25,
      consolidation: 0.34,
      osmoticConsolidation: 0.00095,
      filtration: 0.01,
      osmosis: 2.8e-5,
      porosity: 0.38,
      diffusivity: 0.02,
      initialHead: 10,
      inletConcentration: 200,
    }),
  );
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

async function compareBatch(gpu: Gpu, batch: Batch): Promise<boolean> {
  // This round also compiles the shader, and is not timed.
  const [expected, found] = [batch.onCpu(), await batch.onGpu(gpu)];
  const differences = expected.map(
    (values, m) =>
      Math.max(...values.map((value, k) => Math.abs(found[m][k] - value))) /
      (Math.max(...values) - Math.min(...values)),
  );
  const difference = Math.max(...differences);
  console.log(`  ${batch.description}`);
  console.log(
    `    answers differ by ${difference.toExponential(1)} of their range (allowed: ${AGREEMENT})`,
  );
  if (!(difference <= AGREEMENT)) return false;

  const times: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [k, side] of [batch.onGpu, batch.onCpu].entries()) {
      const start = performance.now();
      await side(gpu);
      times[k].push((performance.now() - start) / 1000);
    }
  }
  const [device, processor] = times.map(median);
  console.log(`    GPU ${device.toFixed(3)} s, one CPU thread ${processor.toFixed(3)} s`);
  console.log(`    ${(processor / device).toPrecision(2)} times as fast (no target)`);
  return true;
}

/** Whole batches, with their tabulation and transfer. False only if the answers differ. */
export async function gpuBatches(): Promise<boolean> {
  console.log("Batches of forward solves on WebGPU, beside the CPU");
  let gpu: Gpu;
  try {
    gpu = await openGpu();
  } catch (error) {
    if (!(error instanceof GpuError)) throw error;
    console.log(`  not measured: ${error.message}`);
    return true;
  }
  console.log(`  adapter: ${gpu.adapter}`);
  // A card needs many members to be busy; in software those would take a quarter of an hour.
  const [soils, streams] = gpu.adapter.includes("software") ? [16, 2] : [1024, 256];
  try {
    const agrees = await compareBatch(gpu, soilBatch(soils));
    return (await compareBatch(gpu, streamBatch(streams))) && agrees;
  } finally {
    gpu.close();
  }
}
