import { curveAt } from "./curve/curve.ts";
import type { EvolveOptions, Sensor } from "./evolve-options.ts";
import type { Probe, Space } from "./space.ts";
import { Recorder } from "./time/recorder.ts";

export function recorderOf(
  sensors: readonly Sensor[],
  probes: readonly Probe[],
  end: number,
  steps: number,
): Recorder {
  const inSteps = new Float64Array(sensors.reduce((sum, { times }) => sum + times.length, 0));
  const rows: Probe[] = [];
  for (const [s, { times }] of sensors.entries()) {
    for (let k = 0; k < times.length; k++) {
      requireTime(times[k], end);
      inSteps[rows.length] = (times[k] / end) * steps;
      rows.push(probes[s]);
    }
  }
  return new Recorder(rows, inSteps, steps);
}

/** A recorder's values by sensor, after that many steps, with those that are known exactly. */
export function readingsOf<Field>(
  space: Space<Field>,
  { end, steps, initial, sensors = [] }: EvolveOptions<Field>,
  probes: readonly Probe[],
  values: Float64Array,
  step: number,
): Float64Array[] {
  const reached = step < steps ? (end * (step < 3 ? 0 : step - 1)) / steps : end;
  let offset = 0;
  return sensors.map(({ point, times }, s) => {
    const { prescribed } = probes[s];
    offset += times.length;
    return values.subarray(offset - times.length, offset).map((value, k) => {
      if (times[k] > reached) return Number.NaN;
      if (times[k] > 0) return prescribed === undefined ? value : curveAt(prescribed, times[k]);
      const isField = initial !== undefined && !(initial instanceof Float64Array);
      return isField ? space.evaluate(initial, point) : value;
    });
  });
}

export function requireTime(time: number, end: number): void {
  if (!(time >= 0 && time <= end)) {
    throw new RangeError(`A sensor's times must be from 0 to ${end}, but one is ${time}.`);
  }
}
