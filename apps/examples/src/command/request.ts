import { parseArgs } from "node:util";
import { InputError } from "@frac/study";
import { closest } from "fastest-levenshtein";

export const USAGE = `Usage: npm run examples -- [NAME... | all] [--brief] [--out DIR] [--input FILE]

With no name, lists the examples.
  --brief       the smaller sizes that the tests use
  --out DIR     draw into DIR/NAME (default: pictures)
  --input FILE  your own file, for an example that takes one
Exit codes: 0 every expected value was met, 1 one was missed or an example failed, 2 bad input.`;

const FLAGS = {
  brief: { type: "boolean" },
  out: { type: "string" },
  input: { type: "string" },
  help: { type: "boolean", short: "h" },
} as const;

export interface Request {
  readonly chosen: readonly string[];
  readonly brief?: boolean;
  readonly out?: string;
  readonly input?: string;
  readonly help?: boolean;
}

function nearest(word: string, known: readonly string[]): string {
  const lower = word.toLowerCase();
  const containing = known.filter((name) => name.includes(lower));
  return closest(lower, containing.length ? containing : known);
}

export function requestOf(args: readonly string[], names: readonly string[]): Request {
  // Not strict, since its own errors suggest nothing.
  const parsed = parseArgs({ args: [...args], options: FLAGS, strict: false, tokens: true });
  for (const token of parsed.tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(FLAGS, name)) {
      const cure = `did you mean --${nearest(name, Object.keys(FLAGS))}?`;
      throw new InputError(rawName, "there is no such flag", cure);
    }
    if (FLAGS[name as keyof typeof FLAGS].type === "boolean") {
      if (inlineValue) throw new InputError(rawName, "it takes no value", `leave out "=${value}"`);
    } else if (!value || (!inlineValue && value.startsWith("-")))
      throw new InputError(rawName, "its value is missing", "put a path after it");
  }
  const known = ["all", ...names];
  const unknown = parsed.positionals.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const cure = `did you mean ${nearest(unknown, known)}?`;
    throw new InputError(`"${unknown}"`, "there is no such example", cure);
  }
  const chosen = parsed.positionals.includes("all") ? names : [...new Set(parsed.positionals)];
  return { ...(parsed.values as Omit<Request, "chosen">), chosen };
}
