import { InputError } from "../input-error.ts";
import type { Calendar, Origin } from "../problem/calendar.ts";
import { DAY } from "../table/date.ts";
import type { Column } from "../table/table.ts";
import { dayStartOf } from "./midnight.ts";
import type { Readings } from "./readings.ts";

/** Readings whose times are dates or clock times. */
export type Stamped = Readings & { readonly t: Required<Column> };

export function isStamped(readings: Readings): readings is Stamped {
  return readings.t?.stamps !== undefined;
}

/** Turns dates and clock times into the problem's time, counted from one instant for all. */
export function onTimeline(all: readonly Readings[], calendar: Calendar): Readings[] {
  const stamped = all.filter(isStamped);
  if (stamped.length === 0) return [...all];
  const { unit, origin, place } = calendar;
  if (unit === undefined) {
    const fault = `${firstPlace(stamped[0])} has a date or a clock time, which needs a unit`;
    const cure = 'under [time], set unit = "s", "min", "h" or "d", as your coefficients have it';
    throw new InputError(`${place}.unit`, fault, cure);
  }
  const dated = stamped.filter(({ t }) => t.stamps.dated);
  const clocks = stamped.filter(({ t }) => !t.stamps.dated);
  if (dated.length > 0 && origin?.midnight === undefined && (origin || clocks.length > 0)) {
    const lacking = origin ? "the origin" : firstPlace(clocks[0]);
    const fault = `${firstPlace(dated[0])} has a date, but ${lacking} has none`;
    throw new InputError(`${place}.origin`, fault, 'give both, as in origin = "2021-03-04 15:30"');
  }

  const offset = localOffset(dated, origin, place);
  const dayStart = dayStartOf(clocks, origin?.clock);
  const day = (origin?.midnight ?? 0) - offset;
  const instantOf = ({ t: { stamps } }: Stamped): ((time: number) => number) => {
    if (stamps.dated) return stamps.offsets.size > 0 ? (time) => time : (time) => time - offset;
    return (time) => day + time + (time < dayStart ? DAY : 0);
  };
  const times = new Map<Column, Float64Array>();
  for (const each of stamped) {
    if (!times.has(each.t)) times.set(each.t, each.t.values.map(instantOf(each)));
  }
  let zero = origin ? day + origin.clock : Infinity;
  for (const values of origin ? [] : times.values()) {
    for (const time of values) if (time < zero) zero = time;
  }
  for (const values of times.values()) {
    for (let row = 0; row < values.length; row++) values[row] = (values[row] - zero) / unit;
  }
  return all.map((each) => {
    const values = each.t && times.get(each.t);
    return values ? { ...each, t: { values } } : each;
  });
}

function firstPlace({ t, placeOf }: Stamped): string {
  return placeOf(t.values.findIndex((time) => !Number.isNaN(time)));
}

/** The offset from UTC of whatever states none. */
function localOffset(dated: readonly Stamped[], origin: Origin | undefined, place: string): number {
  if (origin?.offset !== undefined) return origin.offset;
  const zoned = dated.filter(({ t }) => t.stamps.offsets.size > 0);
  const local = dated.find(({ t }) => t.stamps.offsets.size === 0);
  const offsets = new Set(zoned.flatMap(({ t }) => [...t.stamps.offsets]));
  if (zoned.length > 0 && (local || (origin && offsets.size > 1))) {
    const fault = local
      ? `${firstPlace(zoned[0])} has an offset from UTC, but ${firstPlace(local)} has none`
      : "the data have several offsets from UTC, and the origin has none";
    const cure = 'give the origin the local offset, as in origin = "2021-03-04 15:30+01:00"';
    throw new InputError(`${place}.origin`, fault, cure);
  }
  return [...offsets][0] ?? 0;
}
