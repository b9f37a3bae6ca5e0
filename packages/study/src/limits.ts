import { InputError } from "./input-error.ts";

/** Past these, input is refused before any work is done. docs/problem-file.md lists them. */
export const LIMITS = {
  problemBytes: 2 ** 20,
  dataBytes: 256 * 2 ** 20,
  rows: 5_000_000,
  lineLength: 1_000_000,
  /** How far down a header is looked for. */
  headerLines: 1000,
  /** Rows × columns, summed over the sheets. */
  workbookCells: 50_000_000,
  expressionLength: 10_000,
  /** Of brackets, signs and powers. */
  expressionNesting: 100,
  /** Operations that wait on one another, as in a long sum. */
  expressionDepth: 1000,
  cells: 2_000_000,
  /** Of all unknown functions together. */
  coefficients: 3000,
  maps: 64,
  corners: 16,
  steps: 100_000_000,
  cellsTimesSteps: 1e11,
  /** What WebAssembly can address, less a margin. */
  workspaceBytes: 1.9 * 2 ** 30,
} as const;

/** No file that is larger is accepted, so a `Reader` need not read past this. */
export const MAX_FILE_BYTES: number = LIMITS.dataBytes;

export function mebibytes(bytes: number): string {
  return `${bytes / 2 ** 20} MiB`;
}

export function tooManyRows(file: string): InputError {
  const fault = `this has more rows than the limit of ${LIMITS.rows}`;
  return new InputError(file, fault, "average or thin out the readings");
}
