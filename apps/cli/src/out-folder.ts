import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "@frac/study";
import { outputFiles } from "@frac/study/internal";

const CURE = "choose another folder";
const REASONS: Record<string, string> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "a file is too large",
  ENOTDIR: "a file is in the way",
  EEXIST: "a file is in the way",
  ENOENT: "no folder can be made there",
  ENAMETOOLONG: "the name is too long",
};

/** Where --out writes: all of a run's files or none, and never over an input. */
export class OutFolder {
  constructor(
    private readonly path: string,
    private readonly inputs: readonly string[],
  ) {}

  /** Throws an InputError if these files could not be written. It leaves nothing behind. */
  check(names: readonly string[]): void {
    this.staged(names, () => {});
  }

  /** Also removes the tables of an earlier run that this one does not replace. */
  write(files: Readonly<Record<string, string>>): void {
    const names = Object.keys(files);
    this.staged(names, (folder, stage) => {
      for (const name of names) writeFileSync(join(stage, name), files[name], { flush: true });
      const earlier = [...new Set([...names, ...earlierOutputs(folder)])].filter((name) => {
        const entry = lstatSync(join(folder, name), { throwIfNoEntry: false });
        return entry && !entry.isDirectory() && !this.isInput(join(folder, name));
      });
      moveAll([
        ...earlier.map((name) => [join(folder, name), join(stage, `earlier-${name}`)]),
        ...names.map((name) => [join(stage, name), join(folder, name)]),
      ]);
    });
  }

  /** Lends `work` the folder, and a temporary one inside it. */
  private staged(names: readonly string[], work: (folder: string, stage: string) => void): void {
    const made: string[] = [];
    let stage: string | undefined;
    try {
      makeFolder(this.path, made);
      const folder = realpathSync.native(this.path);
      stage = mkdtempSync(join(folder, ".frac-"));
      for (const name of names) this.requireFree(folder, name);
      work(folder, stage);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === undefined) throw error;
      const fault = `${this.path} cannot be written to (${REASONS[code] ?? code})`;
      throw new InputError("--out", fault, CURE);
    } finally {
      if (stage) rmSync(stage, { recursive: true, force: true });
      for (const folder of made.reverse()) removeIfEmpty(folder);
    }
  }

  private requireFree(folder: string, name: string): void {
    const [target, shown] = [join(folder, name), join(this.path, name)];
    if (this.isInput(target)) {
      throw new InputError("--out", `${shown} is an input, and would be overwritten`, CURE);
    }
    if (lstatSync(target, { throwIfNoEntry: false })?.isDirectory()) {
      throw new InputError("--out", `${shown} is a folder`, `move it, or ${CURE}`);
    }
  }

  private isInput(path: string): boolean {
    const identity = identityOf(path);
    return this.inputs.some((input) => identityOf(input) === identity);
  }
}

/** The same for every link to a file and every spelling of its path, even if it is yet to be made. */
function identityOf(path: string): string {
  if (existsSync(path)) {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network drives number all their files 0.
    return ino === 0n ? realpathSync.native(path) : `${dev}:${ino}`;
  }
  return dirname(path) === path ? path : `${identityOf(dirname(path))}/${basename(path)}`;
}

/** Notes each folder that it makes, so that they can be taken back. */
function makeFolder(path: string, made: string[]): void {
  if (!existsSync(dirname(path)) && dirname(path) !== path) makeFolder(dirname(path), made);
  if (existsSync(path)) return;
  mkdirSync(path);
  made.push(path);
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It holds the outputs.
  }
}

/** Only an earlier result.json shows that a table is frac's to remove, and not the user's. */
function earlierOutputs(folder: string): readonly string[] {
  try {
    const result = JSON.parse(readFileSync(join(folder, "result.json"), "utf8"));
    // The file may have been edited, so a name must not lead out of the folder.
    const functions = Object.keys(result.parameters ?? {}).filter(
      (name) => result.parameters[name].grid && !/[/\\]/.test(name),
    );
    return result.run.frac ? outputFiles("parameters" in result ? "fit" : "solve", functions) : [];
  } catch {
    return [];
  }
}

/** If one move fails, those before it are undone. */
function moveAll(moves: readonly string[][]): void {
  for (const [k, [from, to]] of moves.entries()) {
    try {
      renameSync(from, to);
    } catch (error) {
      for (const [origin, moved] of moves.slice(0, k).reverse()) renameSync(moved, origin);
      throw error;
    }
  }
}
