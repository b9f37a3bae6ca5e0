import { dot } from "@frac/linalg";
import type { CellTerm } from "../cell-operators.ts";
import type { SplineBasis } from "./basis.ts";
import { type Table, tabulate } from "./table.ts";

type Weights = CellTerm["weights"];

/** One table on every cell. It is split so that each part has one product of derivatives' signs. */
export function constantTerms(basis: SplineBasis, table: Table, weights: Weights): CellTerm[] {
  const { width, element } = basis;
  if (element.stride === 1) return [{ table: table.flat(), weights }];
  // All values go with the first, as they have no sign.
  const groupOf = (k: number): number => (k % 2 ? k : 0);
  return pairsOf([...new Set(table.map((_, k) => groupOf(k)))]).map(([a, b]) => ({
    table: tabulate(width, width, (i, j) => {
      const [row, column] = [groupOf(i), groupOf(j)];
      return Math.max(row, column) === a && Math.min(row, column) === b ? table[i][j] : 0;
    }).flat(),
    weights: a === 0 ? weights : signed(basis, a, b, weights),
  }));
}

/**
 * Each cell has the sum of a coefficient's samples times their tables, so each entry is a term of its
 * own. An energy is written in differences from the first value, so that constants have exactly none.
 */
export function varyingTerms(
  basis: SplineBasis,
  kind: "energy" | "mass",
  tables: readonly Table[],
  weights: Weights,
  samplesOf: (cell: number) => Float64Array,
): CellTerm[] {
  const { width, element, mesh } = basis;
  const isEnergy = kind === "energy";
  const pairs = pairsOf([...Array(width).keys()].slice(isEnergy ? 1 : 0));
  const shares = pairs.map(([a, b]) => Float64Array.from(tables, (table) => table[a][b]));
  const entries = pairs.map(([a, b]) => signed(basis, a, b, weights));
  for (let cell = 0; cell < mesh.graph.cellCount; cell++) {
    const samples = samplesOf(cell);
    for (let k = 0; k < pairs.length; k++) entries[k][cell] *= dot(shares[k], samples);
  }
  const variable = (a: number, i: number): number =>
    Number(i === a) - Number(isEnergy && i === 0 && a % element.stride === 0);
  return pairs.map(([a, b], k) => ({
    table: tabulate(
      width,
      width,
      (i, j) => variable(a, i) * variable(b, j) + (a === b ? 0 : variable(b, i) * variable(a, j)),
    ).flat(),
    weights: entries[k],
  }));
}

function pairsOf(rising: readonly number[]): [number, number][] {
  return rising.flatMap((a, k) => rising.slice(0, k + 1).map((b): [number, number] => [a, b]));
}

function signed(
  { local, width }: SplineBasis,
  a: number,
  b: number,
  weights: Weights,
): Float64Array {
  const { scales } = local;
  const out = new Float64Array(scales.length / width);
  for (let cell = 0; cell < out.length; cell++) {
    const weight = typeof weights === "number" ? weights : weights[cell];
    out[cell] = weight * scales[cell * width + a] * scales[cell * width + b];
  }
  return out;
}
