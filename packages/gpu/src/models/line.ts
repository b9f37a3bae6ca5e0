import type { EvolveOptions, Space } from "@frac/fd-fem-bem";
import { type RunTable, tabulateRun } from "@frac/fd-fem-bem/internal";
import { type Job, pack } from "../device/job.ts";
import { GpuError } from "../gpu-error.ts";
import { LINE_SHADER } from "../shaders/line.ts";
import { type Model, type Prepared, unread } from "./model.ts";
import {
  depthOf,
  MEMORY_TOLERANCE,
  packMemory,
  packReadings,
  splitValues,
  sumOf,
} from "./packing.ts";

/** One run of a batch: the options of `evolve` with its space. */
export type GpuMember<Field> = EvolveOptions<Field> & { readonly space: Space<Field> };
type Stiffness = RunTable["stiffness"];

/** The state's vectors, as the shader numbers them. */
const VECTORS = { increment: 2, change: 3, imbalance: 4, histories: 6 };

/** `evolve` on an interval or a range of radii. */
export function lineModel<Field>(): Model<GpuMember<Field>, Float64Array[]> {
  return {
    shader: LINE_SHADER,
    blank: ({ sensors = [] }) => sensors.map(({ times }) => unread(times)),
    prepare(member): Prepared<Float64Array[]> {
      const table = tabulateRun(member.space, { ...member, tolerance: MEMORY_TOLERANCE });
      if (typeof table === "string") {
        throw new GpuError(
          "not-covered",
          `The GPU does not cover this run: ${table}. Use the CPU.`,
        );
      }
      const offset = offsetOf(table);
      return {
        job: lineJob(table, member.steps, offset),
        readings(values, reached): Float64Array[] {
          const sums = Float64Array.from(values);
          for (const { reading, weight, probe } of offset === 0 ? [] : table.readings.terms) {
            sums[reading] += offset * weight * sumOf(probe.weights);
          }
          return table.readings.finish(sums, reached);
        },
      };
    },
  };
}

/**
 * A level on which no digits need be spent, such as an ambient pressure: the nearest to 0 of the
 * initial values, and of the levels that the sides and a reaction draw u to.
 */
function offsetOf(table: RunTable): number {
  const { initial, stiffness, firstWeight } = table;
  let [lowest, highest] = [Infinity, -Infinity];
  const include = (level: number): void => {
    lowest = Math.min(lowest, level);
    highest = Math.max(highest, level);
  };
  table.eachStep(0, 1, (_, { boundary }) => {
    for (let i = 0; i < initial.length; i++) {
      const pull = rowSum(stiffness, i);
      include(initial[i]);
      if (pull > 1e-14 * stiffness.diagonal[i]) include(boundary[i] / (firstWeight * pull));
    }
  });
  return Math.min(Math.max(0, lowest), highest);
}

function lineJob(table: RunTable, steps: number, offset: number): Job {
  const { initial, shift, stiffness, memories, firstWeight } = table;
  const size = initial.length;
  // Dividing each row by about its diagonal takes out the units. A power of 2 leaves a flux rounded
  // alike in the two rows that share it, where any other number would act as a false velocity.
  const scales = shift.map(
    (value, i) => 2 ** -Math.round(Math.log2(value + Math.abs(stiffness.diagonal[i]) || 1)),
  );
  const scaled = (values: Float64Array): Float64Array =>
    values.map((value, i) => value * scales[i]);
  const supplied = (source: Float64Array): Float64Array =>
    source.map((value, i) => value * scales[i] * table.sourceWeight);
  const profiles = table.profiles.map(supplied);
  const heights = profiles.map((profile) => profile.reduce((a, b) => Math.max(a, Math.abs(b)), 0));
  const rows = new Float32Array(3 * size);
  writeRows(stiffness, scales, rows);
  const carries = memories.some(({ input }) => input === "change");
  const switches = [table.stiffnessChanges, table.sourceChanges, table.isRetarded, carries];
  const stepLength =
    2 + profiles.length + size * (3 * Number(table.stiffnessChanges) + Number(table.sourceChanges));
  const unused = new Float32Array(2 * size);

  return {
    size,
    steps,
    constants: pack([
      [memories.length, profiles.length, ...switches.map(Number), table.leak, firstWeight, offset],
      scaled(shift),
      rows,
      ...profiles.map((profile, p) => profile.map((value) => value / (heights[p] || 1))),
      ...memories.flatMap(({ input, factors, weights }) => [
        VECTORS[input],
        // The imbalance is scaled already.
        (input === "imbalance" ? factors : scaled(factors)).map((value) => value * weights.head[0]),
        packMemory(weights),
      ]),
    ]),
    schedule: packReadings(table.readings.terms, steps),
    readingCount: table.readings.count,
    start: pack([
      splitValues(initial.map((value) => value - offset)),
      table.increment,
      unused,
      scaled(table.imbalance),
    ]),
    stateLength:
      size * (VECTORS.histories + sumOf(memories.map(({ weights }) => depthOf(weights)))),
    stepLength,
    writeSteps(first, count, out): void {
      table.eachStep(first, count, (step, data) => {
        const at = (step - first) * stepLength;
        const level = offset * (step === 0 ? firstWeight : 1);
        for (let side = 0; side < 2; side++) {
          const node = side * (size - 1);
          out[at + side] =
            scales[node] * (data.boundary[node] - level * rowSum(data.stiffness, node));
        }
        for (let p = 0; p < heights.length; p++) out[at + 2 + p] = heights[p] * data.signals[p];
        if (table.stiffnessChanges) {
          writeRows(data.stiffness, scales, out.subarray(at + 2 + heights.length));
        }
        if (table.sourceChanges) out.set(supplied(data.source), at + stepLength - size);
      });
    },
  };
}

function rowSum({ lower, diagonal, upper }: Stiffness, i: number): number {
  return diagonal[i] + (i > 0 ? lower[i - 1] : 0) + (i < upper.length ? upper[i] : 0);
}

/** Each node's tie to the one before, its tie to the one after, and its row's sum. */
function writeRows(stiffness: Stiffness, scales: Float64Array, out: Float32Array): void {
  const size = scales.length;
  for (let i = 0; i < size; i++) {
    out[i] = i > 0 ? -scales[i] * stiffness.lower[i - 1] : 0;
    out[size + i] = i < size - 1 ? -scales[i] * stiffness.upper[i] : 0;
    out[2 * size + i] = scales[i] * rowSum(stiffness, i);
  }
}
