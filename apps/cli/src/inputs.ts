import { closeSync, existsSync, fstatSync, openSync, readSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError, type Reader } from "@frac/study";
import { MAX_FILE_BYTES } from "@frac/study/internal";

const REASONS: Record<string, string> = {
  ENOENT: "does not exist",
  ENOTDIR: "does not exist",
  EISDIR: "is a folder",
  EACCES: "may not be read",
};

export function readInput(path: string, place: string, cure: string): Uint8Array {
  let bytes: Uint8Array | undefined;
  try {
    bytes = readAtMost(path, MAX_FILE_BYTES);
  } catch (error) {
    const { code = "unknown error" } = error as NodeJS.ErrnoException;
    throw new InputError(place, `${path} ${REASONS[code] ?? `cannot be read (${code})`}`, cure);
  }
  if (bytes) return bytes;
  const fault = `${path} is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`;
  throw new InputError(place, fault, "check the name, or keep only the data that you need");
}

/** Gives undefined if there is more. A pipe or a device tells no size, and may never end. */
function readAtMost(path: string, limit: number): Uint8Array | undefined {
  const file = openSync(path, "r");
  try {
    const { size } = fstatSync(file);
    if (size > limit) return undefined;
    let buffer = Buffer.allocUnsafe(Math.max(size + 1, 2 ** 16));
    for (let length = 0; length <= limit; ) {
      if (length === buffer.length)
        buffer = Buffer.concat([buffer], Math.min(2 * length, limit + 1));
      const count = readSync(file, buffer, length, buffer.length - length, null);
      if (count === 0) return buffer.subarray(0, length);
      length += count;
    }
    return undefined;
  } finally {
    closeSync(file);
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
