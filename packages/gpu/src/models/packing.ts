import type { RunTable } from "@frac/fd-fem-bem/internal";
import { pack } from "../device/job.ts";

type Weights = RunTable["memories"][number]["weights"];
type Terms = RunTable["readings"]["terms"];

/** Memory weights need be no better than single precision, and this takes fewer modes. */
export const MEMORY_TOLERANCE = 1e-7;

/** The vectors of history that those weights need. */
export function depthOf({ head, ratios }: Weights): number {
  return head.length - 1 + ratios.length;
}

/** Weights over the first one. Ratios are so near 1 that only 1 − ratio keeps its digits. */
export function packMemory({ head, ratios, amplitudes }: Weights): Float32Array {
  const taps = Array.from(head, (weight) => weight / head[0]).slice(1);
  const modes = Array.from(ratios, (ratio, q) => [1 - ratio, amplitudes[q] / head[0]]);
  return pack([taps.length, modes.length, taps, ...modes]);
}

/**
 * Where each step's terms begin; the terms, as (reading, weight, probe); and the probes, as their
 * length, their weights' sum, and pairs of node and weight.
 */
export function packReadings(terms: Terms, steps: number): Float32Array {
  const starts = new Uint32Array(steps + 1);
  starts[0] = steps + 1;
  for (const { step } of terms) starts[step] += 3;
  for (let step = 1; step <= steps; step++) starts[step] += starts[step - 1];
  const schedule = new Float32Array(starts[steps]);
  schedule.set(starts);
  const places = new Map<unknown, number>();
  const probes: number[] = [];
  for (const { step, reading, weight, probe } of terms) {
    const place = places.get(probe) ?? schedule.length + probes.length;
    if (!places.has(probe)) {
      const pairs = Array.from(probe.indices, (node, k) => [node, probe.weights[k]]);
      probes.push(pairs.length, sumOf(probe.weights), ...pairs.flat());
      places.set(probe, place);
    }
    schedule[starts[step - 1]++] = reading;
    schedule[starts[step - 1]++] = weight;
    schedule[starts[step - 1]++] = place;
  }
  return pack([schedule, probes]);
}

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k];
  return sum;
}

/** Each value's nearest f32, and then what each has left over. */
export function splitValues(values: Float64Array): Float32Array {
  return pack([values, values.map((value) => value - Math.fround(value))]);
}
