import { type Range, SHADES, shareOf, valueColour } from "./colours.ts";

export const INK = "#1c2430";
export const LEGEND_HEIGHT = 46;

/** Also replaces the characters that XML forbids. */
export function escaped(words: string): string {
  return words
    .replace(/[&<>"']/g, (special) => `&#${special.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

export function text(x: number, y: number, words: string, attributes = ""): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}"${attributes}>${escaped(words)}</text>`;
}

/** A bar of the colours, with the values at its ends and middle. It needs no id, so pages can hold many. */
export function legend(name: string, range: Range, width: number, top: number): string {
  const length = Math.min(0.6 * width, 300);
  const left = (width - length) / 2;
  const [low, high] = range;
  const isFlat = shareOf(high, range) === 0.5;
  const strips = Array.from({ length: SHADES }, (_, k) => {
    const colour = valueColour(isFlat ? 0.5 : k / (SHADES - 1));
    return `<path d="M${k} 0H${SHADES}v1H${k}" fill="${colour}"/>`;
  });
  const digits = isFlat
    ? 6
    : 3 + Math.floor(Math.log10(Math.max(Math.abs(high / (high - low)), 1)));
  const ticks = (isFlat ? [0.5] : [0, 0.5, 1]).map((share) => {
    const value = (1 - share) * low + share * high;
    const shown =
      share === 0.5 && Math.abs(value) < 5e-3 * (high / 2 - low / 2)
        ? 0
        : Number(value.toPrecision(digits));
    const isLong = shown !== 0 && (Math.abs(shown) < 1e-3 || Math.abs(shown) >= 1e6);
    const figure = isLong ? shown.toExponential() : String(shown);
    return text(left + share * length, top + 28, figure.replace(/^-/, "−"));
  });
  return [
    `<g transform="translate(${left} ${top}) scale(${length / SHADES} 11)">${strips.join("")}</g>`,
    text(left - 10, top + 10, name, ' text-anchor="end" font-style="italic"'),
    ...ticks,
  ].join("\n");
}
