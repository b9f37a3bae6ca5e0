import { axesOf } from "../model/points.ts";
import type {
  FitResult,
  FunctionReport,
  GridReport,
  RegularizationReport,
  SolveResult,
} from "../result.ts";
import { storedForm } from "./stored-form.ts";

/** From this size on, a correlation is worth a line of the summary. */
const STRONG = 0.9;

/** Characters that drive a terminal, or reorder the text around them. */
const CONTROLS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** The user's text as one harmless line. */
export function plain(text: string): string {
  return text.replace(CONTROLS, " ");
}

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
  if (value === null || !Number.isFinite(value)) return "-";
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e7)
    ? rounded.toExponential()
    : String(rounded);
}

export function describeGrid({ cells, shape, level, steps, end, earlyRuns }: GridReport): string {
  const time =
    end === undefined ? "" : `, ${steps ? `${steps} steps` : "by contour"} to t = ${figure(end)}`;
  return `${level === undefined ? "" : `level ${level}, `}${shape?.join(" × ") ?? cells} cells${time}${earlyRuns ? ", and shorter runs for early times" : ""}`;
}

export function estimateRows({ parameters, settings, status }: FitResult): string[][] {
  const rows = Object.entries(parameters).map(
    ([name, { value, standardError, interval, gridShift }]) => {
      // An unfinished fit has not looked at its errors, which is not to say that they are infinite.
      if (status === "aborted" && standardError === null) {
        return [plain(name), figure(value), "-", "-", figure(gridShift, 1)];
      }
      // Enough digits to show the second digit of the standard error.
      const needed = standardError ? Math.log10(Math.abs(value) / standardError) + 2 : 0;
      const digits = Math.min(Math.max(Math.ceil(needed), 4), 12);
      const [low, high] = interval.map((end, k) =>
        end === null ? ["-inf", "inf"][k] : figure(end, digits),
      );
      const error = standardError === null ? "undetermined" : figure(standardError, 2);
      return [plain(name), figure(value, digits), error, `${low} to ${high}`, figure(gridShift, 1)];
    },
  );
  const interval = `95% interval (${settings.intervals})`;
  return [["parameter", "estimate", "standard error", interval, "grid shift"], ...rows];
}

export function valueRows({ values, grid }: SolveResult): string[][] {
  const time = <Cell>(cell: Cell): Cell[] => (grid.end === undefined ? [] : [cell]);
  const keys = [...axesOf(values[0]), ...time("t" as const)];
  const rows = values.map((row) => [
    ...keys.map((key) => figure(row[key] ?? 0, 10)),
    figure(row.u),
    figure(row.gridShift, 1),
  ]);
  return [[...keys, "u", "grid shift"], ...rows];
}

export function assignments(values: Readonly<Record<string, number>>, digits: number): string {
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${figure(value, digits)}`)
    .join(", ");
}

export function signatureOf(name: string, { grid }: FunctionReport): string {
  return `${name}(${Object.keys(grid).join(", ")})`;
}

/** Upper less lower, at each point. Infinite where an end is open. */
export function bandWidths({ lower, upper }: Required<FunctionReport>["band"]): Float64Array {
  return Float64Array.from(upper, (top, k) => (top ?? Infinity) - (lower[k] ?? -Infinity));
}

/** A function's range and penalty, and then, if it is finished, how well it is known. */
export function describeFunction({ values, penalty, band, blind }: FunctionReport): string[] {
  const sorted = Float64Array.from(values).sort();
  const range = `${figure(sorted[0], 4)} to ${figure(sorted[sorted.length - 1], 4)}`;
  const first = `from ${range} over ${values.length} points${penalty ? `, with the "${penalty}" penalty` : ""}`;
  if (!band) return [first];
  const width = bandWidths(band).sort()[values.length >> 1];
  const size = width === Infinity ? "mostly unbounded" : `typically ${figure(width, 2)} wide`;
  const count = blind?.filter(Boolean).length ?? 0;
  const share = `${count} of the points (${figure((100 * count) / values.length, 2)}%)`;
  const reach = count > 0 ? `say nothing at ${share}` : "bear on every point";
  return [first, `the 95% band is ${size}, and the data ${reach}`];
}

const RULES: Record<RegularizationReport["rule"], string> = {
  given: "as given",
  discrepancy: "chosen so that the misfit matches the noise (the discrepancy principle)",
  auto: "chosen automatically from the data",
};

export function describeLambda({ lambda, rule }: RegularizationReport): string {
  return `λ = ${figure(lambda, 3)}, ${RULES[rule]}`;
}

function functionLines({ functions = {} }: FitResult): string[] {
  return Object.entries(functions).flatMap(([name, found]) => {
    const [first, ...rest] = describeFunction(found);
    return [`${signatureOf(name, found)}: ${first}`, ...rest.map((text) => `  ${text}`)];
  });
}

function fitFacts(result: FitResult): string[] {
  const { rms, readings, data, settings, correlations, otherMinima, comparison } = result;
  const leftOut = (["missing", "excluded"] as const).flatMap((kind) => {
    const count = data.reduce((sum, set) => sum + set[kind], 0);
    return count > 0 ? [`${count} ${kind}`] : [];
  });
  const counts = leftOut.length > 0 ? ` (${leftOut.join(", ")})` : "";
  const loss = settings.loss === "squares" ? "" : `, with the ${settings.loss} loss`;
  const names = Object.keys(correlations);
  const strong = names.flatMap((first, k) =>
    names.slice(k + 1).flatMap((second) => {
      const value = correlations[first][second] ?? 0;
      return Math.abs(value) >= STRONG ? [`${first} and ${second} ${value.toFixed(3)}`] : [];
    }),
  );
  return [
    `rms ${figure(rms, 4)} over ${readings} readings${counts}${loss}`,
    ...(result.regularization ? [`regularisation: ${describeLambda(result.regularization)}`] : []),
    ...(strong.length > 0 ? [`strong correlations: ${strong.join(", ")}`] : []),
    ...otherMinima.map(
      (other) =>
        `other minimum: rms ${figure(other.rms, 4)} at ${assignments(other.parameters, 4)}`,
    ),
    ...(comparison ? [`comparison: ${comparison.message}`] : []),
  ];
}

/** A result as the command prints it, with no character that could drive a terminal. */
export function summarize(
  result: FitResult | SolveResult,
  { json = false }: { readonly json?: boolean } = {},
): string {
  if (json) {
    // JSON itself escapes only the controls below the space.
    const escaped = (control: string): string =>
      control === "\n" ? control : `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
    return `${JSON.stringify(storedForm(result), null, 2).replace(CONTROLS, escaped)}\n`;
  }
  const isFit = "parameters" in result;
  const unfinished = isFit && result.status === "aborted";
  const facts = [
    ...(isFit ? fitFacts(result) : []),
    `grid: ${describeGrid(result.grid)}`,
    ...("gpu" in result && result.gpu ? [`solves: ${describeSolves(result)}`] : []),
    `status: ${result.status}`,
  ];
  const warnings = result.warnings.map(({ code, message }) => `warning (${code}): ${message}`);
  const rows = isFit ? estimateRows(result) : valueRows(result);
  const blocks = [
    plain(result.title ?? ""),
    unfinished ? "UNFINISHED: this is the best estimate so far." : "",
    isFit ? functionLines(result).map(plain).join("\n") : "",
    rows.length > 1 ? aligned(rows) : "",
    facts.map(plain).join("\n"),
    warnings.map(plain).join("\n"),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

export function describeSolves({ solves, gpu }: FitResult): string {
  if (!gpu) return String(solves);
  return `${gpu.solves} for the search on the GPU (${plain(gpu.adapter)}), and ${solves - gpu.solves} on the CPU`;
}
