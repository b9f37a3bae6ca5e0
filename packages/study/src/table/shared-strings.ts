const ITEM = /<(?:\w+:)?si(?:\s[^<>]*?)?(?:\/>|>[\s\S]*?<\/(?:\w+:)?si\s*>)/g;
/** A cell of the type "s", up to the number that is its value. */
const REFERENCE =
  /(<(?:\w+:)?c\s[^<>]*\bt\s*=\s*["']s["'][^<>/]*>(?:[^<]|<(?!\/(?:\w+:)?c\s*>))*?<(?:\w+:)?v(?:\s[^<>]*)?>)\s*(\d+)/g;

/**
 * A workbook's list of texts, dealt out to blocks of rows. If each block came with the whole list,
 * a sheet with a new text in every row would take quadratic time.
 */
export class SharedStrings {
  private readonly items: readonly string[];
  /** The new number of each text that was met since `takeUsed`. */
  private readonly used = new Map<number, number>();

  constructor(xml: string) {
    this.items = xml.match(ITEM) ?? [];
  }

  /** The XML of some rows, with its texts numbered as in the next `takeUsed`. */
  renumbered(rows: string): string {
    return rows.replace(REFERENCE, (whole, before, written) => {
      const index = Number(written);
      // A number past the whole list is past any part of it, and stays a fault.
      if (index >= this.items.length) return whole;
      if (!this.used.has(index)) this.used.set(index, this.used.size);
      return before + this.used.get(index);
    });
  }

  takeUsed(): string {
    const items = Array.from(this.used.keys(), (index) => this.items[index]);
    this.used.clear();
    return `<sst>${items.join("")}</sst>`;
  }
}
