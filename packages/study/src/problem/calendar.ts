import { InputError, quote } from "../input-error.ts";
import { DAY, HOUR, midnightsOf, parseStamp } from "../table/date.ts";

/** In milliseconds. A year is 365.25 days. */
export const TIME_UNITS = {
  ...{ ms: 1, s: 1000, min: 60_000, h: HOUR, d: DAY },
  ...{ second: 1000, minute: 60_000, hour: HOUR, day: DAY, week: 7 * DAY, year: 365.25 * DAY },
  ...{
    seconds: 1000,
    minutes: 60_000,
    hours: HOUR,
    days: DAY,
    weeks: 7 * DAY,
    years: 365.25 * DAY,
  },
};
export type TimeUnit = keyof typeof TIME_UNITS;

/** The instant t = 0, in milliseconds. */
export interface Origin {
  /** From 1970. Absent if only a clock time was given. */
  readonly midnight?: number;
  readonly clock: number;
  readonly offset?: number;
}

/** How dates and clock times become the problem's t. */
export interface Calendar {
  /** Of the [time] table. */
  readonly place: string;
  /** In milliseconds. */
  readonly unit?: number;
  readonly origin?: Origin;
}

export function calendarOf(time: { unit?: TimeUnit; origin?: string }, place: string): Calendar {
  const unit = time.unit && TIME_UNITS[time.unit];
  if (time.origin === undefined) return { place, unit };
  const stamp = parseStamp(time.origin.trim());
  const days = new Set(
    stamp?.date ? midnightsOf(stamp.date).filter((day) => !Number.isNaN(day)) : [],
  );
  if (!stamp || (stamp.date && days.size !== 1)) {
    const fault = days.size > 1 ? "may be more than one day" : "is not a date or a clock time";
    const cure = 'write it with the year first, as in "2021-03-04 15:30"';
    throw new InputError(`${place}.origin`, `${quote(time.origin)} ${fault}`, cure);
  }
  return {
    place,
    unit,
    origin: { midnight: [...days][0], clock: stamp.clock, offset: stamp.offset },
  };
}
