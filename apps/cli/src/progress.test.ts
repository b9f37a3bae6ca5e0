import { expect, test } from "vitest";
import { ProgressLine } from "./progress.ts";

function written(isTTY, times) {
  const lines = [];
  let clock = 0;
  const progress = new ProgressLine({ isTTY, write: (text) => lines.push(text) }, () => clock);
  for (clock of times) progress.update({ grid: { cells: 8, steps: 9 }, solves: 3, fraction: 0.5 });
  progress.clear();
  return lines;
}

test("short work is silent", () => expect(written(true, [10, 900])).toEqual([]));

test("a log gets a line every few seconds", () => {
  const line = (seconds) => `${seconds} s: solve 3 (8 cells, 9 steps), 50%\n`;
  expect(written(false, [1000, 2000, 7000])).toEqual([line(1), line(7)]);
});

test("a terminal gets one line, which is cleared at the end", () => {
  expect(written(true, [1000, 2000]).map((text) => text[0])).toEqual(["\r", "\r", "\r"]);
});
