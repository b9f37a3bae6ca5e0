/** Something that the user can mend. The message is one sentence that names the place and the cure. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** How the message begins: a file, and a key or a line of it, as in "run.toml, observe[2].x". */
  readonly place: string;

  constructor(place: string, fault: string, cure: string) {
    super(`${place}: ${fault}; ${cure}${cure.endsWith("?") ? "" : "."}`);
    this.place = place;
  }
}

/** Text from a user's file, made safe and short enough for one line of a message. */
export function quote(text: string): string {
  const shown = text.length > 60 ? `${text.slice(0, 57)}...` : text;
  return JSON.stringify(shown).replace(/[\u007f-\u009f]/g, "?");
}

/** A number as short as a message needs it. */
export function brief(value: number): string {
  return String(Number(value.toPrecision(8)));
}

/** The cure for an unknown name: the nearest known one, or else the list. */
export function suggest(name: string, known: readonly string[]): string {
  const [nearest] = known
    .map((other) => ({ other, gap: distance(name.slice(0, 100), other.slice(0, 100)) }))
    .sort((a, b) => a.gap - b.gap);
  if (!nearest) return "remove it";
  if (nearest.gap <= Math.min(name.length - 1, Math.max(1, name.length / 2.5))) {
    return `did you mean ${quote(nearest.other)}?`;
  }
  const listed = known.slice(0, 20).map(quote).join(", ");
  return `use one of ${listed}${known.length > 20 ? ", ..." : ""}`;
}

/** Edits between two names, letter case aside. A swap of neighbours, or a cut-off end, counts once. */
function distance(first: string, second: string): number {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  if (a !== b && Math.min(a.length, b.length) > 2 && (a.startsWith(b) || b.startsWith(a))) return 1;
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swapped ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** Gives a library's refusal a place in the user's file, and `cure` if it suggests none itself. */
export function blaming<Result>(place: string, cure: string, attempt: () => Result): Result {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const sentence = error.message[0].toLowerCase() + error.message.slice(1).replace(/\.$/, "");
    // A library counts from 0, and a problem file from 1.
    const counted = sentence.replace(
      /(?<=[a-z])\[(\d+)\]/g,
      (_, index) => `[${Number(index) + 1}]`,
    );
    const [fault, ...cures] = counted.split("; ");
    throw new InputError(place, fault, cures.join(", ") || cure);
  }
}
