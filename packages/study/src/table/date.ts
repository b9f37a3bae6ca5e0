export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A date, a clock time, or both. All times here are milliseconds, and no machine's zone enters. */
export interface Stamp {
  /** As written, or empty. See `midnightsOf`. */
  readonly date: string;
  /** Since midnight. Without a date it may pass 24 hours. */
  readonly clock: number;
  /** Ahead of UTC. */
  readonly offset?: number;
}

const CLOCK =
  /(?:^|[T_ ])(\d{1,5}):([0-5]\d)(?::([0-5]\d|60)(?:[.,](\d+))?)? ?(?:([ap])\.? ?m\.?)? ?(Z|UTC|GMT)? ?(?:([-+−])([01]?\d)(?::?([0-5]\d))?)?$/i;
const COMPACT = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)/;
const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );
const MONTH = [...MONTHS, "sept", ...MONTHS.map((name) => name.slice(0, 3))].join("|");
const DATE = new RegExp(
  `^(\\d{1,4}|${MONTH})[-/. 年] ?(\\d\\d?|${MONTH})\\.?[-/., 月] ?(\\d{1,4})[.日]?$`,
  "i",
);

export function parseStamp(given: string): Stamp | undefined {
  if (given.length > 100) return undefined;
  const text = given.replace(/\s{2,}|[^\S ]/g, " ").replace(COMPACT, "$1-$2-$3T$4:$5:$6");
  const parts = CLOCK.exec(text);
  if (!parts) return DATE.test(text) ? { date: text, clock: 0 } : undefined;
  const [, written, minutes, seconds = 0, fraction = 0, half, utc, sign, ahead, more = 0] = parts;
  const date = text.slice(0, text[parts.index - 1] === "," ? parts.index - 1 : parts.index);
  let hours = Number(written);
  if (half && hours > 12) return undefined;
  if (half) hours = (hours % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  const whole = 3600 * hours + 60 * Number(minutes) + Number(seconds);
  const clock = 1000 * whole + (fraction ? Number(`0.${fraction}e3`) : 0);
  if (!date) return utc || sign ? undefined : { date, clock };
  if (clock > DAY + 1000 || !DATE.test(date)) return undefined;
  if (!sign) return { date, clock, offset: utc ? 0 : undefined };
  return { date, clock, offset: (sign === "+" ? 60_000 : -60_000) * (60 * +ahead + +more) + 0 };
}

/**
 * When a date begins, counted from 1970, if it is read in each of DATE_ORDERS; NaN where there is no
 * such day. One that starts with its year or names its month is the same in all.
 */
export function midnightsOf(date: string): number[] {
  const [, a = "", b = "", c = ""] = DATE.exec(date) ?? [];
  const named = (field: string): boolean => /^[a-z]/i.test(field);
  const [dmy, mdy, ymd] = [midnight(c, b, a), midnight(c, a, b), midnight(a, b, c)];
  if (named(a)) return [mdy, mdy, mdy];
  if (a.length === 4) return [ymd, ymd, ymd];
  return named(b) ? [dmy, dmy, dmy] : [dmy, mdy, ymd];
}

function midnight(year: string, month: string, day: string): number {
  if ((year.length !== 2 && year.length !== 4) || day.length > 2) return Number.NaN;
  // The pivot is that of POSIX strptime.
  const y = Number(year) + (year.length === 4 ? 0 : Number(year) < 69 ? 2000 : 1900);
  const m = /^\d/.test(month)
    ? Number(month) - 1
    : MONTHS.findIndex((name) => name.startsWith(month.toLowerCase()));
  const found = new Date(Date.UTC(y, m, Number(day)));
  const exists = found.getUTCFullYear() === y && found.getUTCMonth() === m;
  return exists ? found.getTime() : Number.NaN;
}
