import type { Work } from "../pool.ts";

const kept = 4;

interface Entry<Input, Output> {
  work: Promise<Work<Input, Output>>;
  users: number;
}

/** The work for the setups that were used last. None is closed while a chunk is using it. */
export class PreparedSetups<Input, Output> {
  readonly #entries = new Map<string, Entry<Input, Output>>();
  readonly #prepare: (hash: string) => Promise<Work<Input, Output>>;

  constructor(prepare: (hash: string) => Promise<Work<Input, Output>>) {
    this.#prepare = prepare;
  }

  async run(hash: string, inputs: Input[]): Promise<Output[]> {
    const entry = this.#entries.get(hash) ?? { work: this.#prepare(hash), users: 0 };
    this.#entries.delete(hash);
    this.#entries.set(hash, entry);
    entry.users++;
    for (const [oldest, old] of this.#entries) {
      if (this.#entries.size <= kept) break;
      this.#entries.delete(oldest);
      if (old.users === 0) void release(old);
    }
    try {
      return await (await entry.work)(inputs);
    } catch (error) {
      // What failed may be broken for good, as a pool is whose thread has died.
      if (this.#entries.get(hash) === entry) this.#entries.delete(hash);
      throw error;
    } finally {
      if (--entry.users === 0 && this.#entries.get(hash) !== entry) void release(entry);
    }
  }

  /** Closes what is idle now, and the rest as its chunks end. */
  async close(): Promise<void> {
    const idle = [...this.#entries.values()].filter((entry) => entry.users === 0);
    this.#entries.clear();
    await Promise.all(idle.map(release));
  }
}

/** A failure to prepare has been reported already, and one to close concerns no client. */
function release<Input, Output>(entry: Entry<Input, Output>): Promise<void> {
  return entry.work.then((work) => work.close?.()).catch(() => {});
}
