import { describe, expect, test } from "vitest";
import { expectExactDerivatives, laws, wobble } from "../../test/adjoint.ts";
import { caputoLaw, evolve, interval, linearize, radial } from "../index.ts";

const line = {
  x: [1, 9],
  cells: 12,
  velocity: 2,
  left: { value: Math.cos },
  right: { exchange: 1, ambient: 2 },
};
const spaces = {
  interval: (diffusivity) => interval({ ...line, diffusivity }),
  radial: (diffusivity) =>
    radial({ ...line, diffusivity, dimension: 1.6, grading: 1, reaction: { at: (t) => t } }),
};

describe.each(Object.entries(spaces))("%s", (_, make) => {
  test.each(Object.entries(laws))(
    "%s has an exact tangent and adjoint, also from checkpoints",
    (_, lawOf) => {
      for (const maxBytes of [undefined, 0]) {
        expectExactDerivatives({
          make,
          diffusivities: 13,
          points: [[1], [4.4]],
          law: lawOf(13),
          maxBytes,
        });
      }
    },
  );
});

test.each(Object.entries(laws))(
  "%s: side by side, and with idle steps left out, derivatives are those of whole runs",
  (_, lawOf) => {
    const [end, steps] = [0.2, 20];
    const times = Array.from({ length: steps + 1 }, (_, n) => end * (n / steps));
    const signal = wobble(steps + 1, 1, 2);
    const targets = ["reaction", "source", "boundary"];
    const linear = linearize(spaces.interval(1), {
      ...{ law: lawOf(13), end, steps, initial: Math.sin, maxBytes: 0 },
      controls: targets.map((target, k) => ({ target, profile: wobble(13, k, 2), signal })),
      observations: [{ points: [[4.4]], times }],
    });
    const hats = times.map((_, n) => new Float64Array(steps + 1).fill(1, n, n + 1));
    const asChanges = (signal) => targets.map(() => ({ signal }));
    const asSignals = (gradients) => gradients.flatMap(({ signal }) => [...signal]);
    for (const [many, one] of [
      [linear.tangents(hats.map(asChanges)), (v) => linear.tangent(asChanges(v))],
      [linear.adjoints(hats).map(asSignals), (v) => asSignals(linear.adjoint(v))],
    ]) {
      // A sum with a signal that is nowhere 0 leaves out no step.
      const base = one(signal);
      hats.forEach((hat, n) => {
        const whole = [...one(signal.map((value, i) => value + hat[i]))];
        expect([...many[n]]).toEqual(whole.map((value, i) => expect.closeTo(value - base[i], 11)));
      });
    }
  },
);

test("controls give what the same inputs give to evolve", () => {
  const [law, end, steps] = [caputoLaw(0.7), 2, 40];
  const [initial, profile, reaction] = [1, 2, 3].map((phase) => wobble(13, phase, 2));
  const sides = { left: { value: (t) => 3 * t }, right: { flux: 0 } };
  const direct = evolve(interval({ ...line, ...sides, reaction }), {
    law,
    end,
    steps,
    initial,
    source: { profile, signal: (t) => t },
  });
  const signal = new Float64Array(steps + 1).map((_, n) => (end * n) / steps);
  const controls = [
    { target: "initial", profile: initial },
    { target: "reaction", profile: reaction },
    { target: "source", profile, signal },
    { target: "boundary", profile: new Float64Array(13).fill(3, 0, 1), signal },
  ];
  const bare = interval({ ...line, ...sides, left: { value: 0 } });
  const { readings } = linearize(bare, {
    law,
    end,
    steps,
    controls,
    observations: [{ points: "nodes" }],
  });
  expect([...readings]).toEqual([...direct.state].map((u) => expect.closeTo(u, 11)));
});

test("a boundary flux and a weighted average of exp(−π²t) sin πx", () => {
  const space = interval({ x: [0, 1], cells: 400, left: { value: 0 }, right: { value: 0 } });
  const observations = [
    { points: [[0], [1]], flux: 1 },
    { points: [[0.5]], weight: (t) => Math.exp(Math.PI ** 2 * t) },
  ];
  const { readings } = linearize(space, {
    initial: (x) => Math.sin(Math.PI * x),
    end: 0.1,
    steps: 400,
    controls: [],
    observations,
  });
  const flux = -Math.PI * Math.exp(-0.1 * Math.PI ** 2);
  expect([...readings]).toEqual([flux, flux, 0.1].map((value) => expect.closeTo(value, 4)));
});
