import { consolidate } from "@frac/fd-fem-bem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { gpuEnvironment, hasGpu } from "../../../../test/gpu.ts";
import { soilError } from "../../test/agreement.ts";
import { sensorsAt } from "../../test/members.ts";
import { soil } from "../../test/soils.ts";
import { type Gpu, openGpu } from "../index.ts";

describe.skipIf(!hasGpu)("consolidate on the device", () => {
  let gpu: Gpu;
  beforeAll(async () => {
    Object.assign(process.env, gpuEnvironment);
    gpu = await openGpu();
  });
  afterAll(() => gpu.close());

  test("the paper's scheme gives the values that an independent program found", async () => {
    const sensors = [1, 2, 4].map((node) => ({ point: [(25 * node) / 101], times: [1] }));
    const run = { scheme: "crank-nicolson", end: 1, steps: 100, cells: 101, sensors };
    const [{ status, readings }] = await gpu.consolidate([soil], run);
    expect(status).toBe("converged");
    const expected = [
      [2.943199697, 10.7539811806],
      [5.0286086694, 1.4549616826],
      [7.4564965583, 0.0362026166],
    ];
    for (const [s, [head, concentration]] of expected.entries()) {
      expect(readings[s].head[0]).toBeCloseTo(head, 4);
      expect(readings[s].concentration[0]).toBeCloseTo(concentration, 4);
    }
  });

  test.each(["crank-nicolson", "graded"])("%s agrees with the CPU", async (scheme) => {
    const sensors = sensorsAt([0, 0.1, 0.6, 3, 24.8], 2);
    const run = { scheme, end: 2, steps: 260, cells: 24, sensors };
    const soils = [
      { ...soil, spaceOrder: 1, timeOrder: 1 },
      { ...soil, spaceOrder: 0.55, timeOrder: 0.5, filtration: 0.03 },
    ];
    const results = await gpu.consolidate(soils, run);
    for (const [m, { readings }] of results.entries()) {
      expect(soilError(readings, consolidate(soils[m], run).readings)).toBeLessThan(1e-5);
    }
  });

  test("an invalid soil gets the CPU's message, and leaves the others alone", async () => {
    const run = { end: 1, steps: 4, cells: 4, sensors: [{ point: [1], times: [1] }] };
    const [invalid, valid] = await gpu.consolidate([{ ...soil, porosity: 0 }, soil], run);
    const unread = Float64Array.of(Number.NaN);
    expect(invalid).toEqual({
      status: "not-finite",
      message: "porosity must be above 0, but is 0.",
      readings: [{ head: unread, concentration: unread }],
    });
    expect([valid]).toEqual(await gpu.consolidate([soil], run));
  });

  test("options that no soil could run with are refused", async () => {
    const run = { end: 1, steps: 4, cells: 0 };
    await expect(gpu.consolidate([soil], run)).rejects.toThrow(/cells must be/);
  });
});
