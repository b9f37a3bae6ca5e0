import { readFile } from "node:fs/promises";
import type { Page } from "playwright-core";

/** The fit view, as a user finds its parts. */
export function fitPage(page: Page) {
  const button = (name) => page.getByRole("button", { name, exact: true });
  const verdict = page.getByRole("status", { name: "State of the fit" });
  const editor = page.getByRole("textbox", { name: "Problem file" });
  const settled = () => page.locator('.solution[aria-busy="false"]').waitFor();
  const download = async (name) => {
    const [file] = await Promise.all([page.waitForEvent("download"), button(name).press("Enter")]);
    return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
  };
  return {
    ...{ page, button, verdict, editor, settled, download },
    pick: (label) => page.getByLabel("Example or problem").selectOption({ label }),
    text: async () => (await download("Download problem")).text,
    curve: () => page.locator('[aria-description="model"] path').first().getAttribute("d"),
    async goOffline() {
      await page.waitForLoadState("networkidle");
      await page.context().setOffline(true);
    },
    async write(text) {
      await editor.press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
      await settled();
    },
    async choose(name, content) {
      const [chooser] = await Promise.all([
        page.waitForEvent("filechooser"),
        button("Open a file…").press("Enter"),
      ]);
      await chooser.setFiles({
        name,
        mimeType: "application/octet-stream",
        buffer: Buffer.from(content),
      });
    },
    async drop(files: Record<string, string>) {
      const dataTransfer = await page.evaluateHandle((given) => {
        const transfer = new DataTransfer();
        for (const [name, text] of Object.entries(given))
          transfer.items.add(new File([text], name));
        return transfer;
      }, files);
      await editor.dispatchEvent("drop", { dataTransfer });
    },
    /** Fits, and gives the cells of each parameter's row. */
    async fit() {
      await button("Fit").press("Enter");
      await verdict.getByText(/converge|could not/).waitFor();
      const rows = await page
        .getByRole("region", { name: "Estimates" })
        .locator("tbody tr")
        .allInnerTexts();
      return Object.fromEntries(
        rows.map((row) => {
          const [name, ...numbers] = row.split(/\t| to /);
          const [value, error, low, high] = numbers.map(Number);
          return [name, { value, error, low, high }];
        }),
      );
    },
  };
}
