import type { ConsolidateOptions, Soil, SoilFields } from "@frac/fd-fem-bem";
import { type SoilTable, tabulateSoil } from "@frac/fd-fem-bem/internal";
import { type Job, pack } from "../device/job.ts";
import { SOIL_SHADER } from "../shaders/soil.ts";
import { type Model, type Prepared, unread } from "./model.ts";
import { depthOf, MEMORY_TOLERANCE, packMemory, packReadings, splitValues } from "./packing.ts";

/** The state's vectors before the memory's. */
const VECTORS = 6;

const PLAIN_SOIL: Soil = {
  ...{ spaceOrder: 1, timeOrder: 1, length: 1, consolidation: 1, porosity: 1, diffusivity: 1 },
  ...{ osmoticConsolidation: 0, filtration: 0, osmosis: 0, initialHead: 0, inletConcentration: 0 },
};

/** `consolidate`, with those options for every soil. */
export function soilModel(
  options: Omit<ConsolidateOptions, "onProgress">,
): Model<Soil, SoilFields[]> {
  const { steps, sensors = [] } = options;
  // A fault that even a plain soil meets lies in the options, and is the caller's.
  const atInlet = sensors.map(({ times }) => ({ point: [0], times }));
  tabulateSoil(PLAIN_SOIL, { ...options, sensors: atInlet });
  return {
    shader: SOIL_SHADER,
    blank: () =>
      sensors.map(({ times }) => ({ head: unread(times), concentration: unread(times) })),
    prepare(soil): Prepared<SoilFields[]> {
      const table = tabulateSoil(soil, { ...options, tolerance: MEMORY_TOLERANCE });
      return { job: soilJob(soil, table, steps), readings: table.readings.finish };
    },
  };
}

/** Coefficients reach the device only as ratios, so that their units do not matter. */
function soilJob(soil: Soil, { back, forth, memory, readings }: SoilTable, steps: number): Job {
  const { consolidation, diffusivity } = soil;
  const size = back.length;
  const isGraded = "modes" in memory;
  const factors = new Float64Array(isGraded ? 4 * memory.modes : 0);
  const lastLead = isGraded ? memory.at(steps - 1, factors).lead : memory.head[0];
  const stepLength = isGraded ? 5 + factors.length : 0;
  return {
    size,
    steps,
    constants: pack([
      Number(isGraded),
      soil.inletConcentration,
      diffusivity / (soil.porosity * consolidation),
      soil.filtration / diffusivity,
      soil.osmosis / diffusivity,
      soil.osmoticConsolidation / consolidation,
      ...[back, forth].map((ties) => ties.map((tie) => (tie * consolidation) / lastLead)),
      isGraded ? [] : packMemory(memory),
    ]),
    schedule: packReadings(readings.terms, steps),
    readingCount: readings.count,
    start: splitValues(new Float64Array(2 * size).fill(soil.initialHead, 0, size)),
    stateLength: 2 * size * (VECTORS + (isGraded ? memory.modes : depthOf(memory))),
    stepLength,
    writeSteps(first, count, out): void {
      if (!isGraded) return;
      let earlier = first > 0 ? memory.at(first - 1, factors).before : Infinity;
      for (let k = 0; k < count; k++) {
        const { lead, before, share, carried, live } = memory.at(first + k, factors);
        // The device keeps increments where the memory speaks of slopes.
        const growth = earlier < Infinity ? before / earlier : 0;
        out.set([lastLead / lead, live, carried / (before * lead), share, growth], k * stepLength);
        for (let q = 0, at = k * stepLength + 5; q < 4 * live; q += 4) {
          out[at++] = 1 - factors[q];
          out[at++] = factors[q + 1] / before;
          out[at++] = factors[q + 2] / before;
          out[at++] = factors[q + 3] / lead;
        }
        earlier = before;
      }
    },
  };
}
