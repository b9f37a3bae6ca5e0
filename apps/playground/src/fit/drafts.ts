import { createStore, del, get, set } from "idb-keyval";
import { EXAMPLES, type Example } from "./examples.ts";

const PREFIX = "frac.draft.";
const CURRENT = "frac.current-draft";

/** A problem with its data files, as the user has left it. */
export interface Draft {
  readonly id: string;
  /** Of the problem file. */
  readonly name: string;
  readonly example?: Example;
  text: string;
  files: ReadonlyMap<string, Blob>;
}

/**
 * The examples and the user's own problems. Texts go to localStorage, which is written before a
 * reload can interrupt, and data files to IndexedDB, which has the room.
 */
export class Drafts {
  readonly all: Draft[] = EXAMPLES.map((example) => ({ ...example, id: example.name, example }));
  current: Draft = this.all[0];
  private readonly store = createStore("frac", "files");

  /** `onFailure` hears whenever the browser refuses to keep or to give back the work. */
  constructor(private readonly onFailure: () => void) {}

  restore(): Promise<void> {
    return this.attempt(async () => {
      for (const key of Object.keys(localStorage).sort()) {
        if (!key.startsWith(PREFIX)) continue;
        const id = key.slice(PREFIX.length);
        const { name, text } = JSON.parse(localStorage[key]);
        const known = this.all.find((draft) => draft.id === id);
        if (known) known.text = text;
        else this.all.push({ id, name, text, files: new Map() });
      }
      this.current = this.all.find(({ id }) => id === localStorage[CURRENT]) ?? this.current;
      for (const draft of this.all) draft.files = (await get(draft.id, this.store)) ?? draft.files;
    });
  }

  select(draft: Draft): void {
    this.current = draft;
    this.attempt(() => localStorage.setItem(CURRENT, draft.id));
  }

  /** A name that is taken gets a number. */
  add(wanted: string, text: string): Draft {
    let name = wanted;
    for (let count = 2; this.all.some((draft) => draft.name === name); count++) {
      name = wanted.replace(/(\.\w+)?$/, `-${count}$&`);
    }
    const draft = { id: `own.${Date.now()}.${name}`, name, text, files: new Map() };
    this.all.push(draft);
    this.write(draft, text);
    return draft;
  }

  write(draft: Draft, text: string): void {
    draft.text = text;
    const key = PREFIX + draft.id;
    this.attempt(() =>
      text === draft.example?.text
        ? localStorage.removeItem(key)
        : localStorage.setItem(key, JSON.stringify({ name: draft.name, text })),
    );
  }

  attach(draft: Draft, name: string, data: Blob): Promise<void> {
    draft.files = new Map(draft.files).set(name, data);
    return this.attempt(() => set(draft.id, draft.files, this.store));
  }

  /** An example goes back to how it came, and a problem of the user's own goes away. */
  discard(draft: Draft): void {
    if (draft.example) [draft.text, draft.files] = [draft.example.text, draft.example.files];
    else this.all.splice(this.all.indexOf(draft), 1);
    this.attempt(() => {
      localStorage.removeItem(PREFIX + draft.id);
      return del(draft.id, this.store);
    });
  }

  private async attempt(act: () => unknown): Promise<void> {
    try {
      await act();
    } catch {
      this.onFailure();
    }
  }
}
