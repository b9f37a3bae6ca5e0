/** The decimal mark. */
export type Mark = "." | ",";

export interface WrittenNumber {
  /** If `open`, with the mark taken as the decimal one. */
  readonly value: number;
  /** The decimal mark that the text implies, if any. */
  readonly mark?: Mark;
  /** Whether the mark may as well set off thousands, as in 1,234. */
  readonly open?: boolean;
}

const PLAIN = /^[-+]?(?:\d+([.,])?\d*|([.,])\d+)(?:e[-+]?\d+)?$/i;
const OPEN = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
/** Groups of two are Indian usage. */
const GROUPED = /^([-+]?[1-9]\d{0,2}([., '’])(?:(?:\d{3}\2)*|(?:\d\d\2)+)\d{3})(?:([.,])(\d*))?$/;

/** Reads a finite number, in any of the ways that people and programs write one. */
export function parseNumber(text: string): WrittenNumber | undefined {
  if (text.length > 400) return undefined;
  return ungrouped(text) ?? ungrouped(respell(text)) ?? grouped(respell(text));
}

function respell(text: string): string {
  return (
    text
      .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
      .replace(/[−‐‑‒–]/g, "-")
      .replace(/\p{Cf}/gu, "")
      .replace(/\s/g, " ")
      // Fortran writes D for E, and no letter before an exponent of three digits.
      .replace(/(?<=[\d.,])d(?=[-+]?\d+$)|(?<=[.,]\d+)(?=[-+]\d{3}$)/i, "e")
  );
}

function ungrouped(text: string): WrittenNumber | undefined {
  const parts = PLAIN.exec(text);
  if (!parts) return undefined;
  const mark = (parts[1] ?? parts[2]) as Mark | undefined;
  const value = Number(mark === "," ? text.replace(",", ".") : text);
  if (!Number.isFinite(value)) return undefined;
  return { value, mark, open: mark !== undefined && OPEN.test(text) };
}

function grouped(text: string): WrittenNumber | undefined {
  const [, whole, separator, mark, fraction = ""] = GROUPED.exec(text) ?? [];
  if (!whole || separator === mark) return undefined;
  const implied = separator === "." ? "," : separator === "," ? "." : undefined;
  const value = Number(`${whole.replaceAll(separator, "")}.${fraction}`);
  return { value, mark: (mark as Mark | undefined) ?? implied };
}
