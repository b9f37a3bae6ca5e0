import { element } from "../element.ts";

/** The first row is the header. A table that is too wide scrolls by itself, also by keyboard. */
export function tableOf(
  label: string,
  [header, ...rows]: readonly (readonly string[])[],
): HTMLElement {
  const head = element("tr", {}, ...header.map((text) => element("th", { scope: "col" }, text)));
  const body = rows.map((row) => element("tr", {}, ...row.map((text) => element("td", {}, text))));
  return element(
    "div",
    { class: "table", role: "region", "aria-label": label, tabindex: 0 },
    element("table", {}, element("thead", {}, head), element("tbody", {}, ...body)),
  );
}
