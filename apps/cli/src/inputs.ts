import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError, type Reader } from "@frac/study";

const REASONS: Record<string, string> = {
  ENOENT: "does not exist",
  ENOTDIR: "does not exist",
  EISDIR: "is a folder",
  EACCES: "may not be read",
};

export function readInput(path: string, place: string, cure: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = "unknown error" } = error as NodeJS.ErrnoException;
    throw new InputError(place, `${path} ${REASONS[code] ?? `cannot be read (${code})`}`, cure);
  }
}

/** Looks for data files in `dataDir`, if there is one, and then beside the problem file. */
export function dataReader(problemFile: string, dataDir?: string): Reader {
  if (dataDir !== undefined && !existsSync(dataDir)) {
    throw new InputError("--data-dir", `${dataDir} does not exist`, "check the folder's name");
  }
  const folders = [...(dataDir === undefined ? [] : [dataDir]), dirname(problemFile)];
  return (file, place) => {
    const paths = folders.map((folder) => resolve(folder, file));
    const cure = "check the name, or give its folder with --data-dir";
    return readInput(paths.find((path) => existsSync(path)) ?? paths[0], place, cure);
  };
}
