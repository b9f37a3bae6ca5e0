import { type Points, placeAt } from "./points.ts";

/** One run of the solver, and the rows of the points that each of its sensors serves. */
export interface Run {
  readonly end: number;
  readonly sensors: readonly { point: number[]; times: number[]; rows: number[]; slope?: string }[];
}

/** Groups points into sensors, and into runs that are each `ratio` times shorter than the last. */
export function runsOf(points: Points, end: number, ratio = Infinity): Run[] {
  const { x, y, z, t, slopes } = points;
  const byLevel = new Map<number, Map<number | string, Run["sensors"][number]>>();
  for (let row = 0; row < x.length; row++) {
    let level = 0;
    while (t[row] > 0 && t[row] <= end / ratio ** (level + 1)) level++;
    const slope = slopes?.[row];
    const key = y || slope ? `${x[row]} ${y?.[row]} ${z?.[row]} ${slope}` : x[row];
    const sensors = byLevel.get(level) ?? new Map();
    const sensor = sensors.get(key) ?? {
      point: Object.values(placeAt(points, row)),
      times: [],
      rows: [],
      slope,
    };
    sensor.times.push(t[row]);
    sensor.rows.push(row);
    byLevel.set(level, sensors.set(key, sensor));
  }
  return [...byLevel].map(([level, sensors]) => ({
    end: end / ratio ** level,
    sensors: [...sensors.values()],
  }));
}
