/** Seconds, over the rounds. */
export interface Timing {
  readonly name: string;
  readonly median: number;
  readonly least: number;
  readonly most: number;
}

/** One line of the report. `met` is false if a target is missed or the answers differ. */
export type Row = { readonly label: string; readonly met: boolean } & (
  | { readonly kind: "missing"; readonly needs: string }
  | { readonly kind: "failed"; readonly message: string }
  | { readonly kind: "different"; readonly difference: number; readonly allowed: number }
  | {
      readonly kind: "figure";
      readonly value: number;
      readonly unit: string;
      readonly atLeast?: number;
      readonly atMost?: number;
    }
  | {
      readonly kind: "comparison";
      readonly ours: Timing;
      readonly peer: Timing;
      readonly rounds: number;
      readonly difference: number;
      /** The peer's median over ours, and the least and most of that in any one round. */
      readonly ratio: number;
      readonly spread: readonly [number, number];
      readonly target?: number;
    }
);

export interface Results {
  readonly version: 1;
  readonly date: string;
  readonly machine: string;
  readonly benchmarks: Readonly<Record<string, readonly Row[]>>;
}

export function short(value: number): string {
  return String(Number(value.toPrecision(3)));
}

function timeOf({ name, median, least, most }: Timing): string {
  const [scale, unit] = median >= 1 ? [1, "s"] : median >= 1e-3 ? [1e3, "ms"] : [1e6, "µs"];
  return `${name} ${short(scale * median)} ${unit} (${short(scale * least)} to ${short(scale * most)})`;
}

export function describe(row: Row): string {
  const verdict = row.met ? "" : "  MISSED";
  switch (row.kind) {
    case "missing":
      return `${row.label}: missing, as it needs ${row.needs}`;
    case "failed":
      return `${row.label}: FAILED: ${row.message}`;
    case "different":
      return `${row.label}: NOT TIMED, as the answers differ by ${short(row.difference)} (allowed: ${row.allowed})`;
    case "figure": {
      const limits = Object.entries({ "at least": row.atLeast, "at most": row.atMost }).filter(
        ([, end]) => end !== undefined,
      );
      const limit = limits.length
        ? ` (target: ${limits.map(([side, end]) => `${side} ${short(Number(end))}`).join(", ")})`
        : "";
      return `${row.label}: ${`${short(row.value)} ${row.unit}`.trim()}${limit}${verdict}`;
    }
    case "comparison": {
      const target = row.target === undefined ? "" : `; target ${short(row.target)}`;
      return [
        row.label,
        `  ${timeOf(row.ours)}, ${timeOf(row.peer)}; answers within ${row.difference.toExponential(0)}`,
        `  ${short(row.ratio)} times as fast (${row.spread.map(short).join(" to ")}${target})${verdict}`,
      ].join("\n");
    }
  }
}
