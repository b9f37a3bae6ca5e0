import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/** The measured data, which are not part of the repository. */
export const dataDirectory = resolve(root, process.env.FRAC_DATA ?? "../shared/data");

/** Skips the running test, saying why, if the measured data are absent. */
export function needsData(context) {
  context.skip(!existsSync(dataDirectory), "no measured data: set FRAC_DATA to their folder");
}
