import { type Content, html, type Markup } from "../markup.ts";

export function section(heading: string, ...contents: Content[]): Markup {
  return html`<section><h2>${heading}</h2>\n${contents}</section>\n`;
}

export function note(text: Content): Markup {
  return html`<p class="note">${text}</p>\n`;
}

/** The first row heads the columns. The first `names` columns hold text, and the rest numbers. */
export function table([header, ...rows]: readonly (readonly Content[])[], names = 1): Markup {
  const kind = (column: number): string => (column < names ? "name" : "number");
  const head = header.map((cell, k) => html`<th class="${kind(k)}">${cell}</th>`);
  const body = rows.map(
    (row) => html`<tr>${row.map((cell, k) => html`<td class="${kind(k)}">${cell}</td>`)}</tr>\n`,
  );
  return html`<div class="table"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>\n`;
}

export function callout(
  tone: "good" | "doubt" | "bad" | "plain",
  lead: string,
  text: Content,
): Markup {
  return html`<p class="callout ${tone}"><strong>${lead}</strong> ${text}</p>\n`;
}

export function illustration(...contents: Content[]): Markup {
  return html`<figure>${contents}</figure>\n`;
}
