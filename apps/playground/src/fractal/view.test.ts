import { readFile } from "node:fs/promises";
import { loadStudy, solveStudy } from "@frac/study";
import { describe, expect, test } from "vitest";
import { hasBrowser, usePlayground } from "../../test/page.ts";

const settled = (page) =>
  page.waitForSelector("#fractal-words[aria-busy=false]", { state: "attached" });
const words = async (page, part = "words") => {
  await settled(page);
  return page.innerText(`#fractal-${part}`);
};
const numberIn = async (page, pattern) => Number(pattern.exec(await words(page))[1]);
const remaining = (page) => numberIn(page, /([\d.]+)%/);
const sourceOf = async (page) =>
  /\((.*)\)/
    .exec(await words(page))[1]
    .split(",")
    .map(Number);
const slide = (page, name, value) =>
  page.getByRole("slider", { name, exact: true }).fill(String(value));
const field = (page, name) => page.locator(`input[name="${name}"]`);
const choose = (page, name) => page.selectOption("#fractal-set", name);

/** The canvas after its next painting, and the share of its pixels that are painted. */
async function picture(page) {
  await settled(page);
  return page.$eval("#fractal-canvas", async (canvas) => {
    await new Promise(requestAnimationFrame);
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let [painted, hash] = [0, 0];
    for (let k = 0; k < data.length; k += 4) {
      painted += data[k + 3] / 255;
      hash = (31 * hash + data[k + 1]) | 0;
    }
    return { hash, cover: (4 * painted) / data.length };
  });
}

/** Spectral decimation on the gasket, from a graph eigenvalue on one level to the Laplacian's on another. */
function decimated(value, from, to) {
  return from === to
    ? 1.5 * 5 ** to * value
    : decimated((5 - Math.sqrt(25 - 4 * value)) / 2, from + 1, to);
}

describe.skipIf(!hasBrowser)("the fractal view", () => {
  const open = usePlayground();

  test("by keyboard alone, the gasket has the eigenvalues of decimation and keeps its heat", async () => {
    const page = await open("#fractals");
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    expect(await words(page, "facts")).toMatch(/1\.585\D+2\.322\D+1\.365\D+2,187\D+3,282/);
    expect(await sourceOf(page)).toEqual([0.5, 0]);
    await page.focus("#fractal-canvas");
    await press("ArrowLeft");
    const [x, y] = await sourceOf(page);
    expect([x < 0.48, x > 0.4, y]).toEqual([true, true, 0]);

    // The level, then the time and the order.
    await press("Tab", "Tab", "ArrowLeft", "ArrowLeft", "Tab", "Tab", "End");
    expect(await words(page)).toContain("At t = 1, 100.00%");
    await press("Tab", "Tab", "Home");
    expect(await remaining(page)).toBe(100);
    await press("Tab", "ArrowRight");
    expect(await remaining(page)).toBeLessThan(10);

    await press(...Array(4).fill("Shift+Tab"), "ArrowRight", "Tab", "Home");
    for (const start of [2, 5, 5]) {
      expect(await numberIn(page, /value ([\d.]+)\./)).toBeCloseTo(decimated(start, 1, 5), 4);
      await press("ArrowRight");
    }
    await slide(page, "Level", 1);
    expect(await words(page)).toContain("no eigenfunction past number 3");
  });

  test("held ends drain the interval as Fourier's series says, from where it was clicked", async () => {
    const page = await open("#fractals", { reducedMotion: "reduce" });
    await choose(page, "Interval");
    await page.getByLabel("Held at 0").check();
    await slide(page, "Time", -1);
    await settled(page);
    await page.click("#fractal-canvas", { position: { x: 240, y: 200 } });
    const [x] = await sourceOf(page);
    expect(x).toBeCloseTo(0.27, 1);
    // The spot of width 0.04 is what a point has become at t = 0.04² / 4.
    const terms = [Math.PI, 3 * Math.PI].map(
      (k) => (400 / k) * Math.sin(k * x) * Math.exp(-(k ** 2) * 0.1004),
    );
    expect(await remaining(page)).toBeCloseTo(terms[0] + terms[1], 1);

    // With less motion, the first still comes after a second, an eighth of the slider on.
    await slide(page, "Time", -4);
    const before = await words(page, "caption");
    await page.getByRole("button", { name: "Play" }).click();
    const still = await page.waitForFunction((before) => {
      const { textContent } = document.querySelector("#fractal-caption");
      return textContent !== before && textContent;
    }, before);
    expect(await still.jsonValue()).toContain("At t = 0.000365,");
    await page.getByRole("button", { name: "Pause" }).click();
    expect(await words(page)).toContain("At t = 0.");
  });

  test("playing runs to the end, a failure is told, and stale work is dropped", async () => {
    const page = await open("#fractals");
    await slide(page, "Time", -0.1);
    await page.getByRole("button", { name: "Play" }).click();
    expect(await words(page)).toContain("At t = 1,");
    expect(await page.innerText("#fractal-play")).toBe("Play");

    // No order in the slider's own range is known to fail.
    await page.$eval("#fractal-order", (slider) => slider.setAttribute("max", "2"));
    await slide(page, "Order of the time derivative", 2);
    expect(await words(page)).toContain("did not converge. No contour can be trusted");

    // These eigenfunctions would take many seconds.
    await choose(page, "Vicsek cross");
    await slide(page, "Level", 1);
    await page.getByLabel("Eigenfunction").check();
    await slide(page, "Number", 40);
    await settled(page);
    await slide(page, "Level", 6);
    await page.getByText("15,625").waitFor();
    await page.context().setOffline(true);
    const replaced = page.waitForEvent("worker");
    await choose(page, "Sierpiński carpet");
    await replaced;
    expect(await words(page)).toMatch(/^There is no heat on this set.*not finitely ramified/);
    expect(await words(page, "facts")).toContain((Math.log(8) / Math.log(3)).toFixed(3));
    expect((await picture(page)).cover).toBeGreaterThan(0.3);
    expect(await page.getByLabel("Held at 0").isDisabled()).toBe(true);
  });

  test("edited maps are drawn, blamed, kept, and downloaded as a problem that solves", async () => {
    const page = await open("#fractals");
    await choose(page, "Interval");
    await page.getByText("Edit the maps").click();
    const scale = field(page, "maps[0].scale");
    await scale.fill("3/2");
    expect(await words(page, "fault")).toBe(
      "maps[0].scale must be above 0 and below 1, but is 1.5.",
    );
    expect(await scale.getAttribute("aria-invalid")).toBe("true");
    await scale.fill("1/");
    expect(await words(page, "fault")).toContain("not a valid expression");
    await scale.fill("1/4");
    expect(await words(page)).toContain("disconnected");
    const apart = await picture(page);
    await page.getByRole("button", { name: "Add a map" }).click();
    // Reflected, its piece runs from 1/2 back to 1/4.
    await field(page, "maps[2].shift[0]").fill("1/2");
    await page.getByLabel("Reflect").last().check();
    expect(await remaining(page)).toBe(100);
    expect((await picture(page)).cover / apart.cover).toBeGreaterThan(2);

    await choose(page, "Interval");
    await page.getByRole("button", { name: "Add a corner" }).click();
    expect(await words(page)).toContain("listed twice");
    await page.getByRole("button", { name: "Remove corner 2" }).click();
    expect(await remaining(page)).toBe(100);
    await page.reload();
    await settled(page);
    expect(await page.inputValue("#fractal-set")).toBe("My Interval 2");
    page.once("dialog", (dialog) => dialog.accept());
    await page.getByRole("button", { name: "Delete this set" }).click();
    expect(await page.locator("[label='Your own'] option").allInnerTexts()).toEqual([
      "My Interval",
    ]);
    await choose(page, "My Interval");
    await slide(page, "Time", 0);
    await settled(page);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: "Download the problem file" }).click(),
    ]);
    const text = await readFile(await download.path(), "utf8");
    const study = await loadStudy(text);
    // By t = 1 the spot's heat, width · √π, lies evenly on the unit interval.
    const { values } = solveStudy(study, { at: [{ x: 0.9 }] });
    const width = Number(/\/ ([\d.]+)\^2/.exec(text)[1]);
    expect(values[0].u).toBeCloseTo(width * Math.sqrt(Math.PI), 4);
  });

  test("on a dark phone, a set in space is turned by keys, mouse and touch, and nothing overflows", async () => {
    const viewport = { width: 360, height: 740 };
    const page = await open("#fractals", { viewport, hasTouch: true, colorScheme: "dark" });
    await choose(page, "Sierpiński tetrahedron");
    const first = await picture(page);
    expect(first.cover).toBeGreaterThan(0.15);
    const touch = await page.context().newCDPSession(page);
    const swipe = async () => {
      for (const [type, x] of [
        ["touchStart", 150],
        ["touchMove", 190],
        ["touchEnd", 190],
      ])
        await touch.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x, y: 200 }] });
    };
    const drag = async () => {
      await page.mouse.move(150, 200);
      await page.mouse.down();
      await page.mouse.move(190, 200);
      await page.mouse.up();
    };
    // Each turns it by 20°, which two keys undo.
    for (const turn of [swipe, drag]) {
      await turn();
      expect((await picture(page)).hash).not.toBe(first.hash);
      for (const _ of [1, 2]) await page.press("#fractal-canvas", "ArrowLeft");
      expect((await picture(page)).hash).toBe(first.hash);
    }
    await page.press("#fractal-canvas", "Shift+ArrowUp");
    expect((await sourceOf(page))[2]).toBeGreaterThan(0);

    await choose(page, "Hata tree in space");
    await page.getByText("Edit the maps").click();
    expect(await remaining(page)).toBe(100);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
