import {
  caputoLaw,
  evolve,
  explicitEuler,
  fractionalLaplacian,
  interval,
  waveLaw,
} from "@frac/fd-fem-bem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { gpuEnvironment, hasGpu } from "../../../../test/gpu.ts";
import { errorOf } from "../../test/agreement.ts";
import { laws, memberOf, problems, sensorsAt, streamOf } from "../../test/members.ts";
import { type Gpu, openGpu } from "../index.ts";

describe.skipIf(!hasGpu)("evolve on the device", () => {
  let gpu: Gpu;
  beforeAll(async () => {
    Object.assign(process.env, gpuEnvironment);
    gpu = await openGpu();
  });
  afterAll(() => gpu.close());

  async function expectAgreement(members, tolerance = 1e-5) {
    const results = await gpu.evolve(members);
    for (const [m, member] of members.entries()) {
      const { status, message, readings } = evolve(member.space, member);
      expect(results[m], `member ${m}`).toMatchObject({ status, message });
      expect(errorOf(results[m].readings, readings), `member ${m}`).toBeLessThan(tolerance);
    }
  }
  const held = { x: [0, 1], cells: 16, left: { value: 1 }, right: { value: 0 } };
  const plain = { space: interval(held), end: 1, steps: 8, sensors: sensorsAt([0.3], 1) };

  test("a sine decays as the closed form says", async () => {
    const space = interval({ ...held, cells: 100, left: { value: 0 } });
    const sensors = [{ point: [0.5], times: [0.1] }];
    const initial = (x) => Math.sin(Math.PI * x);
    const [{ readings }] = await gpu.evolve([{ space, initial, end: 0.1, steps: 100, sensors }]);
    expect(readings[0][0]).toBeCloseTo(Math.exp(-0.1 * Math.PI ** 2), 4);
  });

  test.each(Object.keys(laws))("%s: members of unlike sizes agree with the CPU", (name) =>
    expectAgreement(
      Object.values(problems).map((problem, k) =>
        memberOf(problem, laws[name], [70, 31, 8, 16][k], [20, 70, 40, 3][k]),
      ),
    ),
  );

  test("the smallest runs work", () =>
    expectAgreement(
      [1, 2, 3].map((cells) =>
        memberOf(problems["a pulse in a flow"], laws["order 0.4"], cells, cells),
      ),
    ));

  test("a stream of 600 cells and 2228 steps keeps its digits", () =>
    expectAgreement([streamOf(0.7)]));

  test("a pulse in one of 4000 cells does, under steps that are very stiff", () => {
    const space = interval({ ...held, cells: 4000, left: { flux: 0 }, right: { flux: 0 } });
    const initial = new Float64Array(4001).fill(4000, 1000, 1001);
    const sensors = [0.1, 0.9].map((x) => ({ point: [x], times: [0.05, 0.1] }));
    return expectAgreement([{ space, initial, end: 0.1, steps: 12, sensors }], 1e-4);
  });

  test("units do not matter, nor does a level that all values share", () =>
    expectAgreement(
      [
        { length: 1e-6, diffusivity: 1e-21, level: 0, height: 1e24 },
        { length: 1e5, diffusivity: 1e9, level: 0, height: 1e-15 },
        { length: 1, diffusivity: 1, level: 1e7, height: 1 },
      ].map(({ length, diffusivity, level, height }) => {
        const sides = { left: { value: level + height }, right: { flux: 0 } };
        const end = (length ** 2 / diffusivity) ** (1 / 0.8);
        const space = interval({ x: [0, length], cells: 30, diffusivity, ...sides });
        const sensors = sensorsAt([length / 2], end);
        return { space, law: caputoLaw(0.8), initial: level, end, steps: 30, sensors };
      }),
    ));

  test("a tail that has fallen to 1e-8 of the start keeps its digits", () => {
    const space = interval({ ...held, left: { value: 0 } });
    const sensors = [{ point: [0.5], times: [1.9, 2] }];
    return expectAgreement([{ space, initial: 1, end: 2, steps: 100, sensors }], 1e-4);
  });

  test("a probe may be a slope", () => {
    const space = interval({ ...held, cells: 1000 });
    const sloped = Object.assign(Object.create(space), { probe: space.normalDerivative });
    const sensors = [{ point: [0], times: [0.2, 0.3, 0.5, 1] }];
    return expectAgreement([{ space: sloped, end: 1, steps: 30, sensors }], 1e-4);
  });

  test("an invalid member gets the CPU's message, and leaves the others alone", async () => {
    const turning = { at: (t) => 0.9 - t };
    const invalid = [
      { ...plain, law: caputoLaw(2.5) },
      { ...plain, space: interval({ ...held, diffusivity: -1 }) },
      { ...plain, steps: 0 },
      { ...plain, space: interval({ ...held, left: { exchange: turning.at, ambient: 1 } }) },
    ];
    const [alone] = await gpu.evolve([plain]);
    const results = await gpu.evolve([...invalid, plain]);
    expect(results.pop()).toEqual(alone);
    for (const [m, { status, message, readings }] of results.entries()) {
      expect(status).toBe("not-finite");
      expect(() => evolve(invalid[m].space, invalid[m])).toThrow(new RangeError(message));
      expect([...readings[0]]).toEqual(Array(13).fill(Number.NaN));
    }
  });

  test("an overflow is reported, even where no sensor sees it", async () => {
    const growing = { space: interval({ ...held, reaction: -200 }), end: 1, steps: 400 };
    const results = await gpu.evolve([growing, plain]);
    expect(results.map(({ status }) => status)).toEqual(["not-finite", "converged"]);
    expect(results[0].message).toMatch(/single precision/);
  });

  test.each([
    [/its law/, { law: explicitEuler() }],
    [/its law/, { law: waveLaw() }],
    [/its space/, { space: fractionalLaplacian({ x: [0, 1], cells: 8, order: 1.5 }) }],
  ])("what is not covered is refused: %s", async (reason, change) => {
    await expect(gpu.evolve([plain, { ...plain, ...change }])).rejects.toMatchObject({
      code: "not-covered",
      message: expect.stringMatching(reason),
    });
  });
});
