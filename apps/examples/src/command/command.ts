import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "@frac/study";
import { type Example, isMet } from "../example.ts";
import { type Request, requestOf, USAGE } from "./request.ts";
import { listOf, tableOf } from "./text.ts";

export interface Surroundings {
  readonly names: readonly string[];
  exampleNamed(name: string): Promise<Example>;
  /** Where the user's relative paths start. */
  readonly folder: string;
  print(text: string): void;
  complain(text: string): void;
  /** Shows one passing line. An empty one clears it. */
  progress(activity: string): void;
}

const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : `${error}`);

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) =>
    statSync(path, { bigint: true, throwIfNoEntry: false }),
  );
  return !!a && !!b && a.dev === b.dev && a.ino === b.ino;
}

function save(folder: string, file: string, contents: string | Uint8Array, input?: string): string {
  const path = join(folder, file);
  try {
    mkdirSync(folder, { recursive: true });
    if (input && isSameFile(path, input)) throw new Error("it is the input");
    writeFileSync(path, contents);
    return path;
  } catch (error) {
    throw new InputError(path, `cannot be written (${reasonOf(error)})`, "choose another --out");
  }
}

/** Returns how many expected values were missed. */
async function runOne(name: string, request: Request, around: Surroundings): Promise<number> {
  const { print, progress } = around;
  const { brief = false, out = "pictures", input } = request;
  const example = await around.exampleNamed(name);
  if (input && !example.takes)
    throw new InputError("--input", `${name} takes no file`, "the list shows which examples do");
  print(`\n${name}: ${[example.title, example.citation ?? []].flat().join("\n")}\n`);
  const { figures, notes, pictures } = await (async () =>
    example.run({ brief, input, onProgress: progress }))().finally(() => progress(""));
  print(tableOf(figures));
  for (const note of notes ?? []) print(note);
  if (!input) for (const correction of example.corrections ?? []) print(`- ${correction}`);
  for (const [file, contents] of Object.entries(pictures?.() ?? {}))
    print(`drew ${save(join(out, name), file, contents, input)}`);
  return figures.filter((figure) => !isMet(figure)).length;
}

async function runAll(request: Request, around: Surroundings): Promise<number> {
  const { chosen } = request;
  const failures: string[] = [];
  let code = 0;
  for (const name of chosen) {
    try {
      const missed = await runOne(name, request, around);
      if (!missed) continue;
      failures.push(`  ${name}: missed ${missed} of its expected values`);
      code = Math.max(code, 1);
    } catch (error) {
      const mendable = error instanceof InputError;
      around.complain(
        mendable ? error.message : `${name} failed: ${(error as Error)?.stack ?? error}`,
      );
      failures.push(`  ${name}: ${reasonOf(error)}`);
      code = Math.max(code, mendable ? 2 : 1);
    }
  }
  const passed = `\n${chosen.length - failures.length} of ${chosen.length} examples passed.`;
  if (chosen.length > 1) around.print([passed, ...failures].join("\n"));
  return code;
}

/** Lists or runs examples, and returns the exit code. */
export async function runCommand(args: readonly string[], around: Surroundings): Promise<number> {
  const located = (path?: string): string | undefined =>
    path && (resolve(around.folder) === resolve() ? path : resolve(around.folder, path));
  try {
    const request = requestOf(args, around.names);
    const { chosen, help, input, out } = request;
    if (help) around.print(USAGE);
    else if (input && chosen.length !== 1)
      throw new InputError("--input", "it goes with one example", "name just that one");
    else if (chosen.length)
      return await runAll({ ...request, input: located(input), out: located(out) }, around);
    else {
      const examples = new Map<string, Example>();
      for (const name of around.names) examples.set(name, await around.exampleNamed(name));
      around.print(`${listOf(examples)}\n\n${USAGE}`);
    }
    return 0;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    around.complain(error.message);
    return 2;
  }
}
