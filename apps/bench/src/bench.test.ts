import { expect, test } from "vitest";
import { Bench } from "./bench.ts";
import { chartOf } from "./chart.ts";

/** It claims these times in turn. */
const side = (name, answer, times) => ({ name, run: () => ({ answer, seconds: times.shift() }) });

async function rowOf(changes) {
  const rows = [];
  await new Bench((row) => rows.push(row)).compare({
    label: "a < b",
    ours: side("ours", [1, 0], [99, 1, 4, 2]),
    peer: side("peer", [1.001, 0], [99, 10, 12, 16]),
    ...{ agreement: 0.01, rounds: 3, warmUps: 1, target: 5, ...changes },
  });
  return rows[0];
}

test("a comparison gives medians and spread, without its warm-up", async () => {
  const row = await rowOf({});
  expect(row).toMatchObject({
    met: true,
    ratio: 6,
    spread: [3, 10],
    ours: { median: 2, least: 1, most: 4 },
  });
  expect(chartOf({ machine: "", benchmarks: { row: [row] } })).toContain("a &lt; b, beside peer");
  expect(await rowOf({ target: 7 })).toMatchObject({ met: false });
});

test.each([[[1.1, 0]], [[Number.NaN, 0]], [[1]]])("the answer %s is not timed", async (answer) => {
  expect(await rowOf({ ours: side("ours", answer, [1]) })).toMatchObject({
    kind: "different",
    met: false,
  });
});

test("a peer that is not installed is reported as missing", async () => {
  expect(await rowOf({ missing: "gcc" })).toMatchObject({ kind: "missing", needs: "gcc" });
});
