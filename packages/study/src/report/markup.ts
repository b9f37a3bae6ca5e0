/** HTML or SVG in which all text has been escaped. Only `html` makes it. */
class Markup {
  constructor(readonly source: string) {}
}

export type { Markup };
export type Content = Markup | string | number | false | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return "";
  if (typeof content === "object") return content.map(sourceOf).join("");
  return String(content)
    .replace(/[&<>"']/g, (special) => `&#${special.charCodeAt(0)};`)
    .replace(/[^\P{Cc}\n\r\t]/gu, "\ufffd");
}

/** A template in which whatever is put stays text, unless it is itself such a template. */
export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, k) => part + sourceOf(contents[k])).join(""));
}
