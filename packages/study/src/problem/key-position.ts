import { parse as parseToml } from "smol-toml";
import type { InputError } from "../input-error.ts";

type Path = readonly (string | number)[];

const MARK = "__marked__";
/** Each try parses the whole text, so this bounds the characters parsed in one search. */
const EFFORT = 2 ** 23;
/** A key or a list's index, as `placeOf` writes them. */
const STEP = /\[(\d+)\]|"((?:[^"\\]|\\.)*)"|[^.[]+/g;
const NUMBER_AFTER_KEY = /^([^=:]*[=:]\s*)[-+\d][-+\w.]*/;

/** The line of a problem file that an error is about, from 1. A missing key has its table's. */
export function lineOf(
  { place, message }: InputError,
  file: string,
  text: string,
): number | undefined {
  if (place !== file && !place.startsWith(`${file}, `)) return undefined;
  const within = place.slice(file.length + 2);
  if (/^line \d+$/.test(within)) return Number(within.slice(5));
  const path = [...within.matchAll(STEP)].map(([key, index, quoted]) =>
    index ? Number(index) - 1 : (quoted ?? key),
  );
  // An unknown key is placed at its table.
  const unknown = /^: unknown key "([^"]*)"/.exec(message.slice(place.length));
  if (unknown) path.push(unknown[1]);
  for (let depth = path.length; depth > 0; depth--) {
    const key = path[depth - 1];
    if (typeof key === "number") continue;
    const found = offsetsOf(text, path.slice(0, depth - 1), key);
    // Each [[table]] of a list repeats the key.
    const offset = found[Number(path[depth])] ?? found[0];
    if (offset !== undefined) return text.slice(0, offset).split("\n").length;
  }
  return undefined;
}

/** A problem file with other numbers for its fixed parameters or guesses, and all else as it was. */
export function withParameters(text: string, values: ReadonlyMap<string, number>): string {
  let changed = text;
  for (const [name, value] of values) {
    const [offset] = [
      ...offsetsOf(changed, ["parameters", name], "guess"),
      ...offsetsOf(changed, ["parameters"], name),
    ];
    if (offset === undefined) continue;
    // TOML has no whole numbers beyond 2^53.
    const written = Math.abs(value) < 1e7 ? String(value) : value.toExponential();
    const rest = changed.slice(offset).replace(NUMBER_AFTER_KEY, (_, key) => key + written);
    changed = changed.slice(0, offset) + rest;
  }
  return changed;
}

/**
 * Where a table's key is written. The parsers keep no positions, so each word that looks like the
 * key is renamed in turn, and is the key if the new name turns up in that table.
 */
function offsetsOf(text: string, table: Path, key: string): number[] {
  const parse = /^\s*[{]/.test(text) ? JSON.parse : parseToml;
  const isKey = (offset: number): boolean => {
    try {
      const document = parse(text.slice(0, offset) + MARK + text.slice(offset + key.length));
      return [...table, MARK].reduce((at, step) => at?.[step], document) !== undefined;
    } catch {
      return false;
    }
  };
  return [...text.matchAll(/[\p{L}\d_-]+/gu)]
    .filter(([word]) => word === key)
    .slice(0, Math.ceil(EFFORT / text.length))
    .map(({ index }) => index)
    .filter(isKey);
}
