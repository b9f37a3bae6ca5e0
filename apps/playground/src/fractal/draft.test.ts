import { selfSimilarSet } from "@frac/ifs-graphs";
import { loadStudy, solveStudy } from "@frac/study";
import { expect, test } from "vitest";
import { answer } from "./answer.ts";
import { READY_MADE } from "./catalogue.ts";
import { draftOf, isDraft, statedOf } from "./draft.ts";
import { problemFileOf } from "./problem-file.ts";

test.each([...READY_MADE])("%s keeps its maps when it is spelt out for editing", (_, make) => {
  const numbers = ({ maps }) => maps.flatMap(({ matrix, shift }) => [...matrix, ...shift]);
  const draft = draftOf(make());
  expect(isDraft(JSON.parse(JSON.stringify(draft)))).toBe(true);
  expect(numbers(selfSimilarSet(statedOf(draft)))).toEqual(
    numbers(make()).map((value) => expect.closeTo(value, 5)),
  );
});

test("what is stored is not trusted to be a draft", () => {
  const stored = [null, 3, {}, { maps: [null, {}], corners: [["0"], ["1"]] }];
  expect(stored.filter(isDraft)).toEqual([]);
});

test.each(["Koch curve", "Hata tree in space"])(
  "the file of the %s poses the heat shown",
  async (title) => {
    const draft = draftOf(READY_MADE.get(title)());
    const posed = { level: 3, isHeld: true, order: 0.6, time: 0.001 };
    const show = { kind: "heat", ...posed };
    const [{ outline }, spot] = answer({ stated: statedOf(draft), ...posed, show });
    const study = await loadStudy(problemFileOf({ title, draft, spot, ...posed }));
    const cell = 40;
    const ends = [2 * cell, 2 * cell + 1].map((k) =>
      Object.fromEntries(outline.points.map((axis, i) => ["xyz"[i], axis[k]])),
    );
    const [first, second] = solveStudy(study, { at: ends }).values;
    expect((first.u + second.u) / 2 / spot.values[cell]).toBeCloseTo(1, 3);
  },
);
