import { expect, test } from "vitest";
import { load } from "../../test/problems.ts";
import { observed, refusal, sensor } from "../../test/readings.ts";

const series = { inlet: { file: "d", t: "time", value: "level" } };

test("a series bridges missing readings and says so, and averages repeated times", async () => {
  const { series: found, warnings } = await load(
    { series },
    { d: "time,level\n4,7\n1,NA\n0,0\n4,9" },
  );
  expect(found.get("inlet").apply(1)).toBe(2);
  expect(warnings).toEqual([
    {
      code: "missing-readings",
      message: expect.stringMatching("inlet lacks 1 of its 4"),
      parameters: [],
    },
  ]);
});

test("a series ends at its last true reading", async () => {
  const study = await load({ series }, { d: "time,level\n0,0\n1,1\n2," });
  expect(() => study.series.get("inlet").apply(1.5)).toThrow("its readings run from 0 to 1");
});

test("a row is missing only if `where` would have kept it", async () => {
  const found = await observed("time,level\n1,\n2,5\n3,\n4,6\n,7", { where: "t > 2" });
  expect(found).toMatchObject({ values: [6], missing: 2, excluded: 2 });
});

test("a code for a missing reading is still a time", async () => {
  expect(await observed("time,level\n0,5\n1,0", { missing: 0 })).toMatchObject({
    t: [0],
    missing: 1,
  });
});

test("entries that share a file keep their own gaps, codes and faults", async () => {
  const d = "time,level,b,c\n0,1,,x\n1,2,3,x\n2,9,9,x";
  const study = await load(
    {
      observe: [
        { ...sensor, missing: 9 },
        { ...sensor, value: "b" },
      ],
    },
    { d },
  );
  expect(study.observations.map(({ values }) => [...values])).toEqual([
    [1, 2],
    [3, 9],
  ]);

  const faulty = await load({ series, observe: [{ ...sensor, value: "c" }] }, { d });
  expect(faulty.series.get("inlet").apply(0.5)).toBe(1.5);
  expect(() => faulty.observations).toThrow('d, line 2: "x"');
});

test("a column of dates needs one of clock times", async () => {
  expect(await refusal(observed("", { t: 1, date: "day" }))).toMatch("p, observe[1].date");
});
