import { complex, invertLaplace } from "@frac/fractional-ops";
import { describe, expect, test } from "vitest";
import { xlsx } from "../../../../packages/study/test/workbook.ts";
import { fitPage } from "../../test/fit-page.ts";
import { hasBrowser, usePlayground } from "../../test/page.ts";

function expectTruth(estimates, truth) {
  for (const [name, value] of Object.entries(truth)) {
    const found = estimates[name];
    expect(Math.abs(found.value - value), name).toBeLessThan(3 * found.error);
    expect(found.error, name).toBeLessThan(0.05 * value);
    expect((found.high - found.low) / found.error, name).toBeCloseTo(4, 0);
  }
}

/** A surface held at 20 above a half line, with order 0.7 and D = 3, read at x = 2. */
const soaking = Array.from({ length: 40 }, (_, k) => {
  const { div, exp, mul, pow } = complex;
  const transform = (s) => div(exp(mul(-2 / Math.sqrt(3), pow(s, 0.35))), s);
  return [k / 4, k && 20 * invertLaplace(transform, { time: k / 4 })];
});

describe.skipIf(!hasBrowser)("the fit view", () => {
  const openPage = usePlayground();
  const open = async (options?) => {
    const view = fitPage(await openPage("", options));
    await view.settled();
    return view;
  };

  test("fits every example to its truth, and writes a report, without the network", async () => {
    const view = await open();
    const { page } = view;
    await view.goOffline();
    expectTruth(await view.fit(), { alpha: 0.8, v: 1.2, D: 0.9 });
    await page.getByText("The data support the fractional model").waitFor();
    expect(await page.locator('[aria-description="classical model"] path').count()).toBe(2);
    const report = await view.download("Download report");
    expect(report).toEqual({
      name: "report.html",
      text: expect.stringMatching(/Tracer front.*<svg/s),
    });

    await view.pick("Sub-diffusion between walls");
    expectTruth(await view.fit(), { alpha: 0.6, D: 0.1 });
    await view.pick("Heat on a fractal");
    expectTruth(await view.fit(), { alpha: 0.7, D: 0.5 });
    await view.pick("An unknown heat source");
    await view.settled();
    await page.getByText("No errors").waitFor();
    await view.fit();
    await page.getByRole("img", { name: "H(t), with its 95% band" }).waitFor();
    // 5 t sin(7πt) is least near t = 11/14.
    const least = /H\(t\) runs from (\S+)/.exec(await page.locator(".result").innerText())[1];
    expect(Number(least)).toBeCloseTo(-55 / 14, 0);
  });

  test("works by keyboard, follows a slider, marks errors and keeps the work", async () => {
    const view = await open();
    const { page } = view;
    const tabTo = async (target) => {
      const isFocused = () => target.evaluate((element) => element === document.activeElement);
      for (let presses = 0; presses < 8 && !(await isFocused()); presses++)
        await page.keyboard.press("Tab");
      expect(await isFocused()).toBe(true);
    };
    const [original, before] = [await view.text(), await view.curve()];
    await tabTo(view.editor);
    await tabTo(page.getByRole("slider", { name: "alpha" }));
    await page.keyboard.press("Home");
    for (let presses = 0; presses < 5; presses++) await page.keyboard.press("PageUp");
    await view.settled();
    const slid = await view.curve();
    expect(slid).not.toBe(before);
    await tabTo(view.button("Fit"));
    const text = await view.text();
    expect(text).toBe(original.replace("0.95", "0.55"));

    await view.write(text.replace('= "D"', '= "<b>D"'));
    expect(await page.locator(".fault-line").innerText()).toBe('diffusivity = "<b>D"');
    expect(await page.locator(".fault-line + .fault-note").innerText()).toMatch(
      /^equation.diffusivity: /,
    );
    await view.button("Go to line 11").press("Enter");
    for (const key of ["ArrowLeft", "ArrowLeft", "Backspace", "Backspace", "Backspace"])
      await page.keyboard.press(key);
    await page.getByText("No errors").waitFor();

    await view.pick("Heat on a fractal");
    await view.pick("A tracer front");
    await page.getByRole("tab", { name: "Fractals" }).click();
    await page.getByRole("tab", { name: "Fit" }).click();
    await page.reload();
    await view.settled();
    // The last of a burst of moves is the one that was drawn.
    expect([await view.text(), await view.curve()]).toEqual([text, slid]);
  });

  test("shows a long fit's progress, cancels it, and owns up to one that fails", async () => {
    const view = await open();
    const { page } = view;
    const text = await view.text();
    await view.write(`${text}\n[fit]\nintervals = "bootstrap"\nsamples = 100000`);
    const guessed = await view.curve();
    await view.goOffline();
    await page.keyboard.press("ControlOrMeta+Enter");
    await page.getByRole("region", { name: "Estimates" }).waitFor();
    await page.getByRole("progressbar").waitFor();
    expect(await view.curve()).not.toBe(guessed);
    await view.button("Cancel").press("Enter");
    await view.verdict.getByText("Cancelled. This is the best estimate so far").waitFor();
    expect(await page.locator(":focus").innerText()).toBe("Fit");

    // The true velocity lies where this model is not defined.
    await view.write(
      text.replace('velocity = "v"', 'velocity = "v"\nreaction = "1e-9 * sqrt(0.6 - v)"'),
    );
    await view.fit();
    expect(await view.verdict.innerText()).toMatch(/^The fit did not converge/);
    await page.getByText("Warning: The residuals have structure").waitFor();

    page.once("dialog", (question) => question.accept());
    await view.button("Reset").click();
    expect(await view.text()).toBe(text);
  });

  test("makes a problem of a user's file, at phone width, and shows its words as text", async () => {
    const view = await open({ viewport: { width: 360, height: 740 } });
    const { page } = view;
    const width = () => page.evaluate(() => document.documentElement.scrollWidth);
    const [name, column] = ["<img src=x>.csv", "<img src=y> µg/l"];
    const rows = soaking.map((row) =>
      row.map((cell) => cell.toFixed(3).replace(".", ",")).join(";"),
    );
    await view.choose(name, Buffer.from(`\ufeffZeit;${column}\r\n${rows.join("\r\n")}`, "utf16le"));
    const dialog = page.getByRole("dialog", { name: `Choose the columns of ${name}` });
    await dialog.getByRole("cell", { name: "0,250" }).waitFor();
    expect(await width()).toBe(360);
    await dialog.getByLabel("Model").selectOption("soak");
    await dialog.getByLabel("Value of x").fill("2");
    await page.keyboard.press("Enter");
    await page.getByRole("heading", { name, exact: true }).waitFor();
    await page.reload();
    await view.settled();
    const { alpha, D, c } = await view.fit();
    expect([alpha.value, D.value / 3, c.value / 20]).toEqual(
      [0.7, 1, 1].map((value) => expect.closeTo(value, 2)),
    );
    expect([await width(), await page.locator("main img").count()]).toEqual([360, 0]);

    await view.choose(
      "more.xlsx",
      xlsx({
        One: [["a"], [1]],
        Two: [
          ["time", "depth", "u"],
          [1, 3, 4],
          [2, 3, 6],
        ],
      }),
    );
    await page.getByLabel("Sheet").selectOption("Two");
    await page.getByRole("dialog").getByLabel("Model").selectOption("");
    await view.button("Use these columns").click();
    await page.getByText("u at x = 3").waitFor();
    expect(await view.text()).toContain(
      'file = "more.xlsx"\nsheet = "Two"\nt = "time"\nx = "depth"\nvalue = "u"',
    );

    await view.drop({ "empty.csv": "" });
    await page.getByRole("alert").getByText("empty.csv: the file is empty").waitFor();
    const problem = (await view.text()).split("[[observe]]")[0];
    const observe = '[[observe]]\nfile = "logs/a.csv"\nt = "t"\nx = 1\nvalue = "level"';
    await view.drop({ "a.csv": "t,level\n1,2\n2,3", "mine.toml": problem + observe });
    await page.getByText("level at x = 1").waitFor();
  });
});
