import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { load } from "../../test/problems.ts";
import { observed, refusal, sensor } from "../../test/readings.ts";
import { raw, serial, xlsx } from "../../test/workbook.ts";

const log = (times) => `time;level\n${times.map((time, k) => `${time};${k}`).join("\n")}`;
const hours = async (file, time = {}, keys = {}) =>
  (await observed(Array.isArray(file) ? log(file) : file, keys, { unit: "h", ...time })).t;
const book = (times) => xlsx({ A: [["time", "level"], ...times.map((time) => [time, 1])] });

// In 2021, day 44268 of a workbook is 13 March, and Denver changed its clocks that night.
test.each([
  ["ISO", ["2021-03-13T22:30:00", "2021-03-14", "2021-03-14 12:30"]],
  ["offsets", ["2021-03-13T22:30Z", "2021-03-14T02:00:00+02:00", "2021-03-14 07:00 -0530"]],
  ["compact", ["20210313T223000", "20210314T000000", "20210314T123000"]],
  ["day first", ["13.03.2021 22:30", "13.03.2021 24:00", "14.3.2021 12:30:00,000"]],
  ["month first", ["3/13/2021 10:30 PM", "3/14/2021 12:00 AM", "3/14/21, 12:30:00\u202fpm"]],
  ["month names", ["13-Mar-21 22:30", "March 14, 2021", "14 Mar 2021 12:30"]],
  ["the key", ["03/04/2021 22:30", "04/04/2021 0:00", "04/04/2021 12:30"], { date_order: "dmy" }],
  [
    "another column",
    "time,level,b\n03/04/2021 22:30,1,13/04/2021\n04/04/2021,1,\n04/04/2021 12:30,1,",
  ],
  ["spaces", "time level\n2021-03-13 22:30 1\n2021-03-14 00:00 1\n2021-03-14 12:30 PM 1"],
  [
    "two columns",
    "day time level\n2021-03-13 22:30 1\n2021-03-14 00:00 1\n2021-03-14 12:30 1",
    { date: "day" },
  ],
  ["durations", ["22:30", "24:00", "36:30"]],
  ["date cells", book([22.5, 24, 36.5].map((h) => serial(44268 + h / 24)))],
  ["duration cells", book([22.5, 24, 36.5].map((h) => serial(h / 24)))],
  [
    "ISO cells",
    book(["13T22:30", "14T00:00", "14T12:30"].map((s) => raw(` t="d"><v>2021-03-${s}:00</v>`))),
  ],
  [
    "date and time cells",
    xlsx({
      A: [
        ["day", "time", "level"],
        ...[
          [0, 22.5],
          [1, 0],
          [1, 12.5],
        ].map(([d, h]) => [serial(44268 + d), serial(h / 24), 1]),
      ],
    }),
    { date: "day" },
  ],
])("times as %s", async (_, file, keys = {}) => {
  vi.stubEnv("TZ", "America/Denver");
  const found = await hours(file, {}, keys).finally(() => vi.unstubAllEnvs());
  expect(found).toEqual([0, 1.5, 14]);
});

test.each([
  [["2021-03-04 12:00"], "2021-03-04", [12]],
  [["2021-03-04 12:00+02:00"], "2021-03-04 10:00", [2]],
  [["2021-03-04 12:00+02:00"], "2021-03-04 09:00Z", [1]],
  [["2021-03-04 12:00"], "2021-03-04 10:00+02:00", [2]],
  [["08:00", "9:30:00", "5:00 PM"], undefined, [0, 1.5, 9]],
  [["0:00", "1:00", "23:00"], "00:00", [0, 1, 23]],
  [["23:00", "00:30", "01:00"], "22:00", [1, 2.5, 3]],
  [["01:00", "23:00", "00:30"], "2021-03-04 22:00", [1, 2.5, 3]],
  [["21:00", "23:00", "01:00"], "22:00", [1, 3]],
  [["09:00", "11:00"], "10:00", [1]],
])("%j from the origin %s", async (times, origin, t) => {
  expect(await hours(times, { origin }, { where: "t >= 0" })).toEqual(t);
});

test.each([
  ["2021-03-04", 12],
  ["2021-03-04T10:00:00", 2],
  ["2021-03-04 10:00:00-01:00", 1],
])("the TOML date %s is an origin", async (origin, t) => {
  const problem = `version = 1
    domain = { kind = "interval", x = [0, 1] }
    boundary.all.flux = 0
    time = { unit = "hours", origin = ${origin} }
    observe = [{ file = "d", t = "time", x = 0, value = "level" }]`;
  const study = await load(problem, { d: log(["2021-03-04T12:00Z"]) });
  expect([...study.observations[0].t]).toEqual([t]);
});

test.each([
  [
    ["03/04/2021"],
    /line 2: "03\/04\/2021" .* may be 2021-04-03 or 2021-03-04; .*date_order = "dmy" or date_order = "mdy"/,
  ],
  [["13/04/21"], 'date_order = "ymd"'],
  [["13/04/2021", "04/13/2021"], "line 3: .* another order"],
  [["13/04/2021"], 'is no date in the order "mdy"', {}, { date_order: "mdy" }],
  [["2021-02-29"], "is not a day of the calendar"],
  [["2021-03-04 25:00"], "is not a date or a clock time"],
  [["2021-03-04", "5"], "line 3: .* is not a date"],
  [["5", "2021-03-04"], "line 3: .* not a number"],
  [["2021-03-04 10:00Z", "2021-03-04 11:00"], "line 3: .* no offset"],
  [["2021-03-04"], "p, time.unit: d, line 2 has a date", { unit: undefined }],
  [["2021-03-04"], "p, time.origin: .* may be more than one day", { origin: "03/04/2021" }],
  [["2021-03-04"], "the origin has none", { origin: "10:00" }],
  [["2021-03-04 10:00Z", "2021-03-04 12:00+01"], "several offsets", { origin: "2021-03-04" }],
  [["23:00", "00:30"], "line 3: the clock times may pass midnight; .*origin"],
  [["00:30", "23:00"], "may pass midnight"],
  [["08:00", "12:00", "17:00", "08:00"], "line 5: the clock times may pass midnight"],
  [["08:00", "16:00", "00:00", "09:00"], "line 5: .* within 24 hours", { origin: "08:00" }],
])("%j is refused", async (times, message, time = {}, keys = {}) => {
  expect(await refusal(hours(times, time, keys))).toMatch(new RegExp(message));
});

test("an origin with no dates to count from is reported", async () => {
  const { warnings } = await observed(log([44268.5]), {}, { unit: "h", origin: "2021-03-13" });
  expect(warnings).toMatchObject([{ code: "unused-origin" }]);
});

const two = (where) => ({
  time: { unit: "d" },
  series: { inlet: { file: "s", t: "time", value: "level" } },
  observe: [{ ...sensor, where }],
});

test("all files count from the earliest time in any, whatever `where` picks", async () => {
  const files = { s: log(["2021-03-03", "2021-03-09"]), d: log(["2021-03-05", "2021-03-01"]) };
  const study = await load(two("t > 1"), files);
  expect([...study.series.get("inlet").knots]).toEqual([2, 8]);
  expect([...study.observations[0].t]).toEqual([4]);
});

test("a dated series needs the observations, unless there is an origin", async () => {
  const files = { s: log(["2021-03-03", "2021-03-09"]) };
  expect(await refusal(load(two(), files))).toMatch("d does not exist");
  const study = await load({ ...two(), time: { unit: "d", origin: "2021-03-02" } }, files);
  expect([...study.series.get("inlet").knots]).toEqual([1, 7]);
});

test("files with and without an offset are not mixed on a guess", async () => {
  const files = { s: log(["2021-03-03 00:00Z", "2021-03-09 00:00Z"]), d: log(["2021-03-05"]) };
  expect(await refusal(load(two(), files))).toMatch("p, time.origin: s, line 2 has an offset");
});

test("any instants, as Intl writes them, keep their distances", async () => {
  const formats = [
    ["en-US", "mdy"],
    ["en-GB", "dmy"],
    ["de-DE", "dmy"],
    ["sv-SE", "ymd"],
    ["ja-JP", "ymd"],
  ];
  const seconds = fc.array(fc.nat(2 ** 31 - 1), { minLength: 1, maxLength: 5 });
  const property = fc.asyncProperty(
    seconds,
    fc.constantFrom(...formats),
    async (all, [locale, order]) => {
      const times = all.map((s) => new Date(1000 * s).toLocaleString(locale, { timeZone: "UTC" }));
      const found = await hours(times, { unit: "s", origin: "1970-01-01" }, { date_order: order });
      expect(found).toEqual(all.toSorted((a, b) => a - b));
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 150 });
});
