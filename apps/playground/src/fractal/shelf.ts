import { type Draft, isDraft } from "./draft.ts";

// One key for each set, so that two tabs do not write over each other's.
const PREFIX = "frac.fractal.maps.";
const CHOSEN = "frac.fractal.chosen";

/** The user's own sets by name, and the last choice, kept in the browser where it allows that. */
export class Shelf {
  readonly drafts = new Map<string, Draft>();
  chosen = "";
  /** False once the browser has refused to store something. */
  isLasting = true;

  constructor() {
    this.use((storage) => {
      this.chosen = storage.getItem(CHOSEN) ?? "";
      for (const key of Object.keys(storage).sort()) {
        const draft = key.startsWith(PREFIX) && parsed(storage[key]);
        if (isDraft(draft)) this.drafts.set(key.slice(PREFIX.length), draft);
      }
    });
  }

  /** A name that no set has, here or in another tab. */
  freeName(stem: string): string {
    const taken = new Set([...this.drafts.keys()].map((name) => PREFIX + name));
    this.use((storage) => {
      for (const key of Object.keys(storage)) taken.add(key);
    });
    let name = stem;
    for (let copy = 2; taken.has(PREFIX + name); copy++) name = `${stem} ${copy}`;
    return name;
  }

  keep(name: string, draft: Draft): void {
    this.drafts.set(name, draft);
    this.use((storage) => storage.setItem(PREFIX + name, JSON.stringify(draft)));
  }

  discard(name: string): void {
    this.drafts.delete(name);
    this.use((storage) => storage.removeItem(PREFIX + name));
  }

  choose(name: string): void {
    this.chosen = name;
    this.use((storage) => storage.setItem(CHOSEN, name));
  }

  private use(act: (storage: Storage) => void): void {
    try {
      act(localStorage);
    } catch {
      this.isLasting = false;
    }
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
