import type { FitResult, GridReport, SolveResult } from "../result.ts";

/** Columns padded to their widest cell. */
function aligned(rows: readonly string[][]): string {
  const widths = rows[0].map((_, k) =>
    rows.reduce((most, row) => Math.max(most, row[k].length), 0),
  );
  return rows
    .map((row) =>
      row
        .map((cell, k) => cell.padEnd(widths[k]))
        .join("   ")
        .trimEnd(),
    )
    .join("\n");
}

export function figure(value: number | null, digits = 6): string {
  if (value === null) return "-";
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e7)
    ? rounded.toExponential()
    : String(rounded);
}

export function describeGrid({ cells, steps, end, earlyRuns }: GridReport): string {
  const time = steps ? `, ${steps} steps to t = ${figure(end ?? null)}` : "";
  return `${cells} cells${time}${earlyRuns ? ", and shorter runs for early times" : ""}`;
}

export function estimateRows({ parameters }: FitResult): string[][] {
  const rows = Object.entries(parameters).map(
    ([name, { value, standardError, interval, gridShift }]) => {
      // Enough digits to show the second digit of the standard error.
      const needed = standardError ? Math.log10(Math.abs(value) / standardError) + 2 : 0;
      const digits = Math.min(Math.max(Math.ceil(needed), 4), 12);
      const [low, high] = interval.map((end, k) =>
        end === null ? ["-inf", "inf"][k] : figure(end, digits),
      );
      const error = standardError === null ? "undetermined" : figure(standardError, 2);
      return [name, figure(value, digits), error, `${low} to ${high}`, figure(gridShift, 1)];
    },
  );
  return [["parameter", "estimate", "standard error", "95% interval", "grid shift"], ...rows];
}

export function valueRows({ values, grid }: SolveResult): string[][] {
  const time = <Cell>(cell: Cell): Cell[] => (grid.steps ? [cell] : []);
  const rows = values.map(({ x, t = 0, u, gridShift }) => [
    ...[x, ...time(t)].map((at) => figure(at, 10)),
    figure(u),
    figure(gridShift, 1),
  ]);
  return [["x", ...time("t"), "u", "grid shift"], ...rows];
}

/** A result as the command prints it. */
export function summarize(result: FitResult | SolveResult): string {
  const isFit = "parameters" in result;
  const facts = [
    ...(isFit ? [`rms ${figure(result.rms, 4)} over ${result.readings} readings`] : []),
    `grid: ${describeGrid(result.grid)}`,
    `status: ${result.status}`,
  ];
  const blocks = [
    // A title is the user's text, and must not drive the terminal.
    result.title?.replace(/\p{Cc}/gu, " "),
    aligned(isFit ? estimateRows(result) : valueRows(result)),
    facts.join("\n"),
    result.warnings.map(({ code, message }) => `warning (${code}): ${message}`).join("\n"),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
