/** Past these, input is refused before any work is done. docs/problem-file.md lists them. */
export const LIMITS = {
  problemBytes: 2 ** 20,
  dataBytes: 256 * 2 ** 20,
  rows: 5_000_000,
  expressionLength: 10_000,
  /** Of brackets, signs and powers. */
  expressionNesting: 100,
  /** Operations that wait on one another, as in a long sum. */
  expressionDepth: 1000,
  cells: 2_000_000,
  steps: 100_000_000,
  cellsTimesSteps: 1e11,
  /** What WebAssembly can address, less a margin. */
  workspaceBytes: 1.9 * 2 ** 30,
} as const;
