import { expect, test } from "vitest";
import { chunkSize } from "./chunks.ts";

test.each([1, 2, 3, 8, 64])("%i equal workers end within two inputs of each other", (workers) => {
  for (let total = 1; total <= 700; total++) {
    const loads = new Array(workers).fill(0);
    for (let left = total; left > 0; ) {
      const size = chunkSize(left, workers);
      if (left >= 2 * workers && size % 2) expect.fail(`an odd chunk with ${left} left`);
      loads[loads.indexOf(Math.min(...loads))] += size;
      left -= size;
    }
    expect(loads.reduce((sum, load) => sum + load)).toBe(total);
    expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(2);
  }
});
