import { expect, test } from "vitest";
import { caputoLaw, crankNicolson, evolve, evolveMany, implicitEuler, interval } from "./index.ts";

const line = (options = {}) =>
  interval({ x: [0, 1], cells: 300, left: { value: 1 }, right: { value: 0 }, ...options });
const plain = {
  space: line(),
  end: 0.1,
  steps: 12,
  sensors: [{ point: [0.3], times: [0.02, 0.1] }],
};
const members = [
  plain,
  { ...plain, space: line({ diffusivity: 3, velocity: 40 }), initial: (x) => x },
  { ...plain, initial: new Float64Array(301).fill(1e308) },
  { ...plain, law: implicitEuler(), steps: 7, source: 2 },
  { ...plain, space: line({ diffusivity: { at: (time) => 1 + time } }), end: 0.3 },
  // A matrix that needs pivoting.
  { ...plain, space: line({ reaction: -1e4 }) },
  { ...plain, law: caputoLaw(0.6) },
  { ...plain, law: crankNicolson() },
  { ...plain, space: line({ cells: 301 }) },
];

const bits = ({ status, state, readings }) => `${status} ${state} ${readings}`;

test("each member gets its own result to the last bit, whoever is beside it", () => {
  const alone = members.map((member) => evolve(member.space, member));
  expect(alone[2].status).toBe("not-finite");
  expect(evolveMany(members)).toEqual(alone);
  for (const i of members.keys()) {
    for (const j of members.keys()) {
      expect(evolveMany([members[i], members[j]]).map(bits)).toEqual(
        [alone[i], alone[j]].map(bits),
      );
    }
  }
  expect(evolveMany([])).toEqual([]);
});

test("members that share sweeps keep their own progress and signal", () => {
  const watched = (log, name, stopAt) => {
    const controller = new AbortController();
    const onProgress = ({ step, state }) => {
      log.push([name, step, state[60]]);
      if (step === stopAt) controller.abort();
    };
    return { ...plain, onProgress, signal: controller.signal };
  };
  const [apart, shared] = [[], []];
  const pair = (log) => [watched(log, "a", 5), watched(log, "b")];
  const results = evolveMany(pair(shared));
  expect(results).toEqual(pair(apart).map((member) => evolve(member.space, member)));
  expect(results.map(({ status }) => status)).toEqual(["aborted", "converged"]);
  expect(shared.slice(0, 4).map(([name]) => name)).toEqual(["a", "b", "a", "b"]);
  expect(shared.toSorted((p, q) => p[0].localeCompare(q[0]))).toEqual(apart);
});

test("a bad member is refused as it is alone", () => {
  expect(() => evolveMany([plain, { ...plain, steps: 2.5 }])).toThrow(/steps.*2.5/);
});
