import { GpuError } from "../gpu-error.ts";
import type { Job } from "./job.ts";

/** The words in a member's entry of the directory; see `Member` in the shaders. */
export const ENTRY = 10;
/** Places within a member are stored as f32, which counts exactly up to here. */
const LARGEST_TABLE = 2 ** 24;

/** The words that a job takes up in each buffer. */
export function needsOf(job: Job): Record<BufferName, number> {
  return {
    members: ENTRY,
    constants: job.constants.length + job.schedule.length,
    steps: job.stepLength,
    state: job.stateLength,
    rows: 4 * job.size,
    results: 1 + job.readingCount,
  };
}

/** In the order of their bindings. */
export const BUFFERS = ["members", "constants", "steps", "state", "rows", "results"] as const;
export type BufferName = (typeof BUFFERS)[number];

/** The words that one buffer may hold. */
export function capacityOf(limits: GPUSupportedLimits): number {
  return Math.floor(Math.min(limits.maxBufferSize, limits.maxStorageBufferBindingSize) / 4);
}

/** How many of the jobs, from the first on, fit on the device together. */
export function countFitting(jobs: readonly Job[], limits: GPUSupportedLimits): number {
  const capacity = capacityOf(limits);
  const used = BUFFERS.map(() => 0);
  let count = 0;
  for (const job of jobs.slice(0, limits.maxComputeWorkgroupsPerDimension)) {
    const needs = needsOf(job);
    for (const [b, name] of BUFFERS.entries()) used[b] += needs[name];
    if (Math.max(...used) > capacity || needs.constants > LARGEST_TABLE) break;
    count++;
  }
  if (count > 0) return count;
  const bytes = 4 * Math.max(...used);
  throw new GpuError(
    "not-covered",
    `A member of ${jobs[0].size} nodes and ${jobs[0].readingCount} readings needs a buffer of ${bytes} bytes, which is too much for this device. Use fewer of either, or the CPU.`,
  );
}

/** Systems reset a device that is busy for about two seconds, so a dispatch is kept far below. */
const MOST = { steps: 256, wordsOfMember: 2 ** 23, wordsOfAll: 2 ** 26, wordsSent: 2 ** 22 };

/** The steps of one dispatch. Each step reads about the whole state once. */
export function stepsPerDispatch(jobs: readonly Job[], limits: GPUSupportedLimits): number {
  let [largest, state, sent] = [0, 0, 0];
  for (const { stateLength, stepLength } of jobs) {
    largest = Math.max(largest, stateLength);
    state += stateLength;
    sent += stepLength;
  }
  const bounds = [
    MOST.steps,
    MOST.wordsOfMember / largest,
    MOST.wordsOfAll / state,
    Math.min(MOST.wordsSent, capacityOf(limits)) / sent,
  ];
  return Math.max(1, Math.floor(Math.min(...bounds)));
}
