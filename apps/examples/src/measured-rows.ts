import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "@frac/study";

const root = fileURLToPath(new URL("../../..", import.meta.url));

/**
 * A published table of numbers from the folder of measured data, or undefined if it is not there.
 * Expected values hold for that table alone, so one of another size is refused.
 */
export function measuredRows(file: string, count: number, width: number): number[][] | undefined {
  const path = resolve(root, process.env.FRAC_DATA ?? "../shared/data", file);
  if (!existsSync(path)) return undefined;
  const rows = readFileSync(path, "utf8")
    .split(/[\r\n]+/)
    .map((line) => line.match(/[^\s,;"]+/g)?.map(Number) ?? [])
    .filter((row) => row.length === width && row.every(Number.isFinite));
  if (rows.length === count) return rows;
  const fault = `it has ${rows.length} rows of ${width} plain numbers, and not ${count}`;
  throw new InputError(path, fault, "use the file as it was published");
}

export function absenceOf(file: string): string {
  return `This run is on generated data: ${file} is not in the folder that FRAC_DATA names.`;
}
