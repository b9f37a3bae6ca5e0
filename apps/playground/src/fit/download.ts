import { element } from "../element.ts";

export function download(name: string, content: string | Blob): void {
  // Without a type of its own, so that no browser adds to the name.
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
