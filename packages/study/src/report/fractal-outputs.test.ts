import Papa from "papaparse";
import { expect, test } from "vitest";
import { csv, load } from "../../test/problems.ts";
import { fitStudy, outputsOf, solveStudy } from "../index.ts";

const rowsOf = (text) =>
  Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
const picturesOf = (page) =>
  [...page.matchAll(/svg\+xml;base64,([^"]*)/g)].map(([, code]) => atob(code));
const domain = { kind: "fractal", preset: "gasket", level: 3 };
const poisson = {
  equation: { source: 1 },
  boundary: { all: { value: 0 } },
  time: { steady: true },
};

test("a steady field in space has x, y and z, one picture, and a command that repeats it", async () => {
  const study = await load({ ...poisson, domain: { ...domain, preset: "hata-3d" } });
  const files = await outputsOf(study, solveStudy(study, { at: [{ x: 0, y: 0, z: 0.5 }] }));
  const rows = rowsOf(files["field.csv"]);
  expect(Object.keys(rows[0])).toEqual(["x", "y", "z", "u"]);
  expect(rows.find(({ x, y, z }) => Math.hypot(x, y, z - 1 / 3) < 1e-9).u).toBeCloseTo(7 / 54, 6);
  expect(picturesOf(files["report.html"]).map((svg) => svg.match(/<circle/g).length)).toEqual([1]);
  expect(files["report.html"]).toContain("--at x=0,y=0,z=0.5");
});

test("the times share one colour scale", async () => {
  const study = await load({ domain, equation: { source: 1 }, time: { end: 2, steps: 16 } });
  const files = await outputsOf(study, solveStudy(study));
  const rows = rowsOf(files["field.csv"]);
  expect(rows.every(({ t, u }) => Math.abs(u - t) < 0.01)).toBe(true);
  const colours = picturesOf(files["report.html"]).map((svg) => /color="(#\w+)"/.exec(svg)[1]);
  // The ends and the middle of viridis, for u = t.
  expect([colours.length, colours[0], colours[3], colours[5]]).toEqual([
    6,
    "#440154",
    "#21918c",
    "#fde725",
  ]);
});

test.each([0, 1])(
  "profiles are grouped by time and fitted as points, beside %i logs",
  async (logs) => {
    const high = Math.sqrt(3) / 4;
    const places = [
      [0, 0],
      [0.25, high],
      [0.5, 0],
      [0.75, high],
      [1, 0],
    ];
    const decayed = (t) => Math.exp(-t / 2);
    const profiles = [1, 2].flatMap((t) => places.map((place) => [...place, t, decayed(t)]));
    const observe = [
      { file: "profiles.csv", x: "x", y: "y", t: "t", value: "u" },
      { file: "log.csv", x: 0.5, y: 2 * high, t: "t", value: "u" },
    ];
    const problem = {
      domain,
      equation: { reaction: "k", initial: 1 },
      parameters: { k: { guess: 1 } },
    };
    const tables = {
      "profiles.csv": csv("x,y,t,u", profiles),
      "log.csv": csv(
        "t,u",
        [1, 2].map((t) => [t, decayed(t)]),
      ),
    };
    const study = await load({ ...problem, observe: observe.slice(0, 1 + logs) }, tables);
    const files = await outputsOf(study, fitStudy(study));
    const page = files["report.html"];
    expect(page).not.toContain("Left out.");
    expect(page).toMatch(/<\/i>t = 1<.*<\/i>t = 2<.*class="specks"/s);
    expect(page.includes('<path class="line"')).toBe(logs > 0);
    expect(picturesOf(page)[0].match(/<circle/g)).toHaveLength(5 + logs);
    for (const { t, fitted } of rowsOf(files["fitted.csv"]))
      expect(fitted).toBeCloseTo(decayed(t), 3);
  },
);
