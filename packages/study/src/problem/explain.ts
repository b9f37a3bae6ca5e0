import type * as z from "zod";
import { InputError, quote, suggest } from "../input-error.ts";
import { problemSchema } from "./schema.ts";

type Path = readonly PropertyKey[];

/** A key as the user finds it in the file: "run.toml, observe[2].x". Lists count from 1. */
export function placeOf(file: string, ...path: Path): string {
  const keys = path.map((key) => {
    if (typeof key === "number") return `[${key + 1}]`;
    return /^[\p{L}\d_-]{1,60}$/u.test(String(key)) ? `.${String(key)}` : `.${quote(String(key))}`;
  });
  return path.length ? `${file}, ${keys.join("").slice(1)}` : file;
}

/** The most telling of the schema's complaints, as an error for the user. */
export function explain(
  file: string,
  document: unknown,
  issues: readonly z.core.$ZodIssue[],
): InputError {
  const all = issues.flatMap(unwrap);
  // Another version explains any unknown key, and a misspelt key explains the one that is missing.
  const issue =
    all.find(({ path }) => path[0] === "version" && valueAt(document, path) !== undefined) ??
    all.find(({ path }) => path[1] === "kind" && valueAt(document, path) !== undefined) ??
    all.find(({ code }) => code === "unrecognized_keys") ??
    all[0];
  const place = placeOf(file, ...issue.path);
  if (issue.code === "unrecognized_keys") {
    const [key] = issue.keys;
    const home = Object.keys(problemSchema.shape).find((name) =>
      keysAt([name, ...(name === "observe" ? [0] : [])]).includes(key),
    );
    const cure = suggest(key, keysAt(issue.path, valueAt(document, ["domain", "kind"])));
    const misplaced =
      home !== undefined && home !== issue.path[0] && issue.path.length < 2 && !cure.endsWith("?");
    const header = home === "observe" ? "[[observe]]" : `[${home}]`;
    return new InputError(
      place,
      `unknown key ${quote(key)}`,
      misplaced ? `move it under ${header}` : cure,
    );
  }
  const found = valueAt(document, issue.path);
  if (found === undefined)
    return new InputError(place, "this is missing", `add it as ${issue.message}`);
  return new InputError(
    place,
    `${describe(found)} is not allowed here`,
    `make it ${issue.message}`,
  );
}

/** Of a union's branches, the one that the value got furthest into. */
function unwrap(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  if (issue.code !== "invalid_union") return [issue];
  const inner = issue.errors.find((branch) =>
    branch.some(({ path, code }) => path.length > 0 || code === "unrecognized_keys"),
  );
  if (!inner) return [issue];
  return inner.flatMap((each) => unwrap({ ...each, path: [...issue.path, ...each.path] }));
}

function valueAt(document: unknown, path: Path): unknown {
  return path.reduce(
    (at, key) => (at as Record<PropertyKey, unknown> | undefined)?.[key],
    document,
  );
}

function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (value instanceof Date) return "a date";
  return typeof value === "object" && value !== null ? "a table" : String(value);
}

interface Definition {
  readonly shape?: Record<PropertyKey, z.core.$ZodType>;
  readonly innerType?: z.core.$ZodType;
  readonly element?: z.core.$ZodType;
  readonly valueType?: z.core.$ZodType;
  readonly options?: readonly z.core.$ZodType[];
}

/** The keys that the schema allows in the table at a path. */
function keysAt(path: Path, kind?: unknown, schema: z.core.$ZodType = problemSchema): string[] {
  const { shape, innerType, element, valueType, options } = schema._zod.def as Definition;
  if (innerType) return keysAt(path, kind, innerType);
  if (options) return options.flatMap((option) => keysAt(path, kind, option));
  if (kind !== undefined && shape?.kind?._zod.values?.has(kind as string) === false) return [];
  if (path.length === 0) return Object.keys(shape ?? {});
  const inner = shape?.[path[0]] ?? element ?? valueType;
  return inner ? keysAt(path.slice(1), kind, inner) : [];
}
