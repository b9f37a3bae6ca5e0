import { parse as parseToml, TomlError } from "smol-toml";
import { InputError } from "../input-error.ts";
import { explain } from "./explain.ts";
import { type ProblemFile, problemSchema } from "./schema.ts";

/** Reads TOML or JSON, and checks its keys and types. */
export function parseDocument(text: string, file: string): ProblemFile {
  const document = /^\s*[{]/.test(text) ? fromJson(text, file) : fromToml(text, file);
  const checked = problemSchema.safeParse(document);
  if (!checked.success) throw explain(file, document, checked.error.issues);
  return checked.data;
}

function fromToml(text: string, file: string): unknown {
  try {
    return parseToml(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const why = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
    const cure =
      "write each key once, as key = value, with text and expressions in straight quotes";
    throw new InputError(`${file}, line ${error.line}`, `this is not valid TOML (${why})`, cure);
  }
}

function fromJson(text: string, file: string): unknown {
  try {
    // Editors find the JSON Schema by this key.
    const { $schema: _, ...document } = JSON.parse(text);
    return document;
  } catch (error) {
    const message = (error as Error).message.replace(/\s+/g, " ");
    const position = /position (\d+)/.exec(message);
    const line = position ? `, line ${text.slice(0, Number(position[1])).split("\n").length}` : "";
    const cure = "check its commas, quotes and brackets";
    throw new InputError(file + line, `this is not valid JSON (${message})`, cure);
  }
}
