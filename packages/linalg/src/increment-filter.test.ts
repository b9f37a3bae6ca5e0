import { expect, test } from "vitest";
import { withWorkspace } from "./index.ts";
import { IncrementFilter } from "./internal.ts";

const [size, steps] = [11, 45];
const u = (n, i) => Math.sin((n + 1) ** 2 + i);

test.each([2, 8, 9, 10, 23].flatMap((length) => [0, 1, 4].map((modes) => [length, modes])))(
  "a head of %i and %i sums give the direct convolution, across a restore at any step",
  (length, modes) => {
    const head = Array.from({ length }, (_, j) => 1 / (j + 1));
    const ratios = [0.99, 0.5, 0, -0.7].slice(0, modes);
    const amplitudes = [0.1, -0.2, 0.3, 0.4].slice(0, modes);
    const weight = (j) =>
      head[j] ?? ratios.reduce((sum, r, q) => sum + amplitudes[q] * r ** (j - length), 0);
    withWorkspace((workspace) => {
      const at = (n) => workspace.vector(Array.from({ length: size }, (_, i) => u(n, i)));
      const make = () => new IncrementFilter(workspace, { head, ratios, amplitudes }, at(0));
      const past = workspace.vector(size);
      let saved = make().save();
      for (let n = 1; n <= steps; n++) {
        const filter = make();
        filter.restore(saved);
        filter.advance(at(n - 1), past);
        saved = filter.save();
        for (let i = 0; i < size; i++) {
          let direct = 0;
          for (let j = 0; j < n; j++) direct += weight(j) * (u(n - j, i) - u(n - j - 1, i));
          expect(filter.lead * u(n, i) - past.values[i]).toBeCloseTo(direct, 13);
        }
      }
    });
  },
);
