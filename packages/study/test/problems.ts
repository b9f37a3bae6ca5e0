import { InputError, loadStudy } from "../src/index.ts";

export const base = {
  version: 1,
  domain: { kind: "interval", x: [0, 1] },
  boundary: { all: { flux: 0 } },
};

/** Loads a problem, given as text or as changes to `base`, with its data files in memory. */
export function load(problem, files = {}, set = {}) {
  const read = (file, place) => {
    if (!(file in files)) throw new InputError(place, `${file} does not exist`, "check it");
    return typeof files[file] === "string" ? new TextEncoder().encode(files[file]) : files[file];
  };
  const isText = typeof problem === "string" || problem instanceof Uint8Array;
  return loadStudy(isText ? problem : JSON.stringify({ ...base, ...problem }), {
    name: "p",
    read,
    set,
  });
}

export const csv = (header, rows) => [header, ...rows.map((row) => row.join())].join("\n");
