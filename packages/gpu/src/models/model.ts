import type { Job } from "../device/job.ts";

/** A job, and what turns the device's numbers into its readings. */
export interface Prepared<Readings> {
  readonly job: Job;
  readings(values: Float32Array, reached: number): Readings;
}

export function unread(times: ArrayLike<number>): Float64Array {
  return new Float64Array(times.length).fill(Number.NaN);
}

/** One kind of run that the device knows. */
export interface Model<Member, Readings> {
  readonly shader: string;
  /** Throws a RangeError if the member's own values are invalid. */
  prepare(member: Member): Prepared<Readings>;
  /** NaN in the place of every reading. */
  blank(member: Member): Readings;
}
