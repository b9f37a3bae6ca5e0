const SLOTS_PER_ENTRY = 2;
/** Beyond this the screen has too few repeats for the table to pay. */
const MOST_ENTRIES = 2 ** 22;

/**
 * Complex values by three 32-bit integers, with open addressing. It is asked once for each pair of
 * elements, which a Map with text keys is far too slow for.
 */
export class OffsetTable {
  values = new Float64Array(2 * 1024);
  /** A kind of 0 marks a free slot. */
  private keys = new Int32Array(3 * 1024);
  private mask = 1023;
  private count = 0;

  /** Where in `values` the key's value is, or −1. */
  find(kind: number, x: number, y: number): number {
    const slot = this.slotOf(kind, x, y);
    return this.keys[3 * slot] === 0 ? -1 : 2 * slot;
  }

  add(kind: number, x: number, y: number, re: number, im: number): void {
    if (this.count === MOST_ENTRIES) return;
    if (SLOTS_PER_ENTRY * this.count > this.mask) this.grow();
    const slot = this.slotOf(kind, x, y);
    this.keys.set([kind, x, y], 3 * slot);
    this.values.set([re, im], 2 * slot);
    this.count++;
  }

  private slotOf(kind: number, x: number, y: number): number {
    const { keys, mask } = this;
    let hash = Math.imul(kind, 0x9e3779b1) ^ Math.imul(x, 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15) ^ y, 0xc2b2ae35);
    let slot = (hash ^ (hash >>> 16)) & mask;
    for (; keys[3 * slot] !== 0; slot = (slot + 1) & mask) {
      if (keys[3 * slot] === kind && keys[3 * slot + 1] === x && keys[3 * slot + 2] === y) break;
    }
    return slot;
  }

  private grow(): void {
    const { keys, values } = this;
    this.keys = new Int32Array(2 * keys.length);
    this.values = new Float64Array(2 * values.length);
    this.mask = 2 * this.mask + 1;
    this.count = 0;
    for (let at = 0, from = 0; at < keys.length; at += 3, from += 2) {
      if (keys[at] !== 0)
        this.add(keys[at], keys[at + 1], keys[at + 2], values[from], values[from + 1]);
    }
  }
}
