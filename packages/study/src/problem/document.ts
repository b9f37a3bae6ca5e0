import { parse as parseToml, TomlError } from "smol-toml";
import { InputError, quote } from "../input-error.ts";
import { LIMITS, mebibytes } from "../limits.ts";
import { decodeText, plainText, WESTERN } from "../table/encoding.ts";
import { explain, placeOf } from "./explain.ts";
import { type ProblemFile, problemSchema } from "./schema.ts";

/** A problem file's text, however it was saved, and its code page if that is in doubt. */
export async function problemText(
  source: string | Uint8Array,
  file: string,
): Promise<{ text: string; guessed?: string }> {
  if (source.length > LIMITS.problemBytes) {
    const fault = `this is larger than a problem file's limit of ${mebibytes(LIMITS.problemBytes)}`;
    throw new InputError(file, fault, "keep data in files of their own, and name them in it");
  }
  const { text, codePage = WESTERN } =
    typeof source === "string"
      ? { text: plainText(source) }
      : ((await decodeText(source, file)) ?? {});
  if (text === undefined) {
    throw new InputError(file, "this is not text", "give a problem file in TOML or JSON");
  }
  if (!/\S/.test(text)) throw new InputError(file, "the file is empty", "start one with frac init");
  return { text, guessed: codePage === WESTERN ? undefined : codePage };
}

/** Reads TOML or JSON, and checks its keys and types. */
export function parseDocument(text: string, file: string): ProblemFile {
  const document = /^\s*([{]|\/[/*])/.test(text) ? fromJson(text, file) : fromToml(text, file);
  const checked = problemSchema.safeParse(document);
  if (!checked.success) throw explain(file, document, checked.error.issues);
  for (const table of ["parameters", "series"] as const) {
    // The schema drops this one name without a word.
    if (Object.hasOwn((document as ProblemFile)[table] ?? {}, "__proto__")) {
      const place = placeOf(file, table, "__proto__");
      throw new InputError(place, "this name is reserved", "choose another name");
    }
  }
  return checked.data;
}

function fromToml(text: string, file: string): unknown {
  try {
    const document = parseToml(text);
    const time = document.time as { origin?: unknown } | undefined;
    if (time?.origin instanceof Date) time.origin = asWritten(time.origin, text, file);
    return document;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const why = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
    const cure = /[^\S \t]/.test(text.split("\n")[error.line - 1] ?? "")
      ? "replace the line's no-break spaces with plain ones"
      : "write each key once, as key = value, with text and expressions in straight quotes";
    throw new InputError(`${file}, line ${error.line}`, `this is not valid TOML (${why})`, cure);
  }
}

/** A TOML date, as text with its own offset or with none. */
function asWritten(date: Date, text: string, file: string): string {
  const written = date.toISOString();
  // The parser takes 30 February for a day in March.
  if (text.includes(/^[\d-]+/.exec(written)?.[0] ?? "")) return written;
  const place = placeOf(file, "time", "origin");
  throw new InputError(place, "this is not a day of the calendar", "correct it");
}

function fromJson(text: string, file: string): unknown {
  try {
    // Editors find the JSON Schema by this key.
    const { $schema: _, ...document } = JSON.parse(text);
    requireSingleKeys(text, file);
    return document;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message = (error as Error).message.replace(/\s+/g, " ");
    const position = /position (\d+)/.exec(message);
    const line = position ? `, line ${text.slice(0, Number(position[1])).split("\n").length}` : "";
    const cure = "check its commas, quotes and brackets, and remove any comments";
    throw new InputError(file + line, `this is not valid JSON (${message})`, cure);
  }
}

/** JSON.parse keeps only the last of two equal keys. The text must be valid JSON. */
function requireSingleKeys(text: string, file: string): void {
  const objects: Set<string>[] = [];
  for (const match of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    const [token, string, colon] = match;
    if (token === "{") objects.push(new Set());
    if (token === "}") objects.pop();
    if (!colon) continue;
    const [keys, key] = [objects[objects.length - 1], JSON.parse(string)];
    if (keys.has(key)) {
      const place = `${file}, line ${text.slice(0, match.index).split("\n").length}`;
      throw new InputError(place, `the key ${quote(key)} is given twice`, "keep one");
    }
    keys.add(key);
  }
}
