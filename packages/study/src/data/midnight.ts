import { InputError } from "../input-error.ts";
import { DAY, HOUR } from "../table/date.ts";

interface Clocks {
  readonly t: { readonly values: Float64Array };
  placeOf(row: number): string;
}

const DATES = 'name a column of dates with date = "...", or count on past 24:00';

/**
 * Of clock times without dates, those before the one returned belong to the next day. The order of
 * the rows never decides that. It only exposes a reading of them that would be wrong.
 */
export function dayStartOf(columns: readonly Clocks[], origin: number | undefined): number {
  const times = Float64Array.from(
    new Set(columns.flatMap(({ t }) => [...t.values]).concat(origin ?? [])),
  )
    .filter((time) => !Number.isNaN(time))
    .sort();
  const last = times.length - 1;
  if (columns.length === 0 || times[last] > DAY) return 0;
  // If half a day passes with no reading, the run most likely starts after that.
  const resumes = times.find(
    (time, k) => time - (k > 0 ? times[k - 1] : times[last] - DAY) > DAY / 2,
  );

  if (origin === undefined) {
    for (const { t, placeOf } of columns) {
      const back = findStep(t.values, (from, to) => from - to > 6 * HOUR);
      const row = back >= 0 || resumes === times[0] ? back : t.values.indexOf(resumes ?? -1);
      if (row < 0) continue;
      const cure = `if the run lasts under 24 hours, give its start under [time], as in origin = "22:00", or else ${DATES}`;
      throw new InputError(placeOf(row), "the clock times may pass midnight", cure);
    }
    return 0;
  }

  const start = resumes !== undefined && resumes <= origin ? resumes : origin;
  const unwrapped = (time: number): number => time + (time < start ? DAY : 0);
  for (const { t, placeOf } of columns) {
    const isLog = findStep(t.values, (from, to) => (to - from + DAY) % DAY >= DAY / 2) < 0;
    const row = isLog ? findStep(t.values, (from, to) => unwrapped(to) < unwrapped(from)) : -1;
    if (row >= 0) {
      const fault = "the clock times do not keep within 24 hours from the origin";
      throw new InputError(placeOf(row), fault, DATES);
    }
  }
  return start;
}

/** The first row that is reached by such a step from the one before, or -1. */
function findStep(times: Float64Array, test: (from: number, to: number) => boolean): number {
  let previous = Number.NaN;
  return times.findIndex((time) => {
    if (Number.isNaN(time)) return false;
    const from = previous;
    previous = time;
    return !Number.isNaN(from) && test(from, time);
  });
}
