import { describe, expect, test } from "vitest";
import { hasBrowser, usePlayground } from "../test/page.ts";

describe.skipIf(!hasBrowser)("the tabs", () => {
  const open = usePlayground();

  test("follow the arrow keys, and are kept in the address", async () => {
    const page = await open();
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowRight");
    await page.getByRole("tab", { name: "Fractals", selected: true }).waitFor();
    expect(page.url()).toMatch(/#fractals$/);
    await page.goBack();
    await page.getByRole("tab", { name: "Fit", selected: true }).waitFor();
  });
});
