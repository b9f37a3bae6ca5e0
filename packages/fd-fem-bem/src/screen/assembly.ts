import { barycentreRule, type Pairs, type Piece } from "@frac/ifs-graphs";
import type { ComplexSymmetricMatrix } from "@frac/linalg/internal";
import { OffsetTable } from "./offset-table.ts";
import { PairMeans } from "./pair-means.ts";
import { imageOf, type Rules, scaleKey } from "./rules.ts";

export interface AssemblyOptions {
  /** Called after each row of the matrix. */
  readonly onProgress?: (progress: { readonly rows: number; readonly total: number }) => void;
  readonly signal?: AbortSignal;
}

/** Of one size. A set with more ways to lie than this has too few repeats to look for. */
const MOST_COMPARED = 24;
/** Not ½, at which the offsets of a set that is cut in halves would tie. */
const ROUNDING = 0.4321;

/** A number for each element, equal for those that are shifted copies of each other. */
function kindsOf(elements: readonly Piece[], pairs: Pairs, centre: readonly number[]): Int32Array {
  const bySize = new Map<number, { element: Piece; kind: number }[]>();
  const byMatrix = new Map<string, number>();
  const centred = ({ map }: Piece): Pick<Piece, "map"> => {
    const image = imageOf({ map }, centre);
    return { map: { ...map, shift: map.shift.map((value, i) => value - image[i]) } };
  };
  const coincide = (a: Piece, b: Piece): boolean =>
    pairs.classOf(centred(a), centred(b)).key === pairs.classOf(a, a).key;
  return Int32Array.from(elements, (element, index) => {
    const { scale, matrix } = element.map;
    const name = [
      scaleKey(scale),
      ...matrix.map((entry) => Math.round((1e11 * entry) / scale)),
    ].join();
    const peers = bySize.get(scaleKey(scale)) ?? [];
    const kind =
      byMatrix.get(name) ?? peers.find((peer) => coincide(peer.element, element))?.kind ?? index;
    if (kind === index && peers.length < MOST_COMPARED)
      bySize.set(scaleKey(scale), [...peers, { element, kind }]);
    byMatrix.set(name, kind);
    return kind;
  });
}

/**
 * Fills the matrix with the kernel's mean over each pair of elements. Most pairs are shifted copies of
 * an earlier one, which is far quicker to see than their class under the set's symmetries.
 */
export function assemble(
  matrix: ComplexSymmetricMatrix,
  rules: Rules,
  pairs: Pairs,
  elements: readonly Piece[],
  { onProgress, signal }: AssemblyOptions,
): { classes: number; isWhole: boolean } {
  const { set } = rules;
  const total = elements.length;
  const means = new PairMeans(rules, pairs);
  const centre = barycentreRule(set, { level: 0 }).coordinates.map(([value]) => value);
  const kinds = kindsOf(elements, pairs, centre);
  // In units so fine that an offset across the whole set just fits in 32 bits.
  const [xs, ys] = [0, 1].map((axis) =>
    Float64Array.from(elements, (element) => (imageOf(element, centre)[axis] * 1e9) / set.radius),
  );
  const table = new OffsetTable();
  for (let i = 0; i < total; i++) {
    if (signal?.aborted) return { classes: means.classes, isWhole: false };
    const row = matrix.row(i);
    for (let j = 0; j <= i; j++) {
      const kind = kinds[i] * total + kinds[j] + 1;
      const x = Math.floor(xs[i] - xs[j] + ROUNDING) | 0;
      const y = Math.floor(ys[i] - ys[j] + ROUNDING) | 0;
      const at = table.find(kind, x, y);
      if (at >= 0) {
        row[2 * j] = table.values[at];
        row[2 * j + 1] = table.values[at + 1];
      } else {
        row.set(means.of(elements[i], elements[j]), 2 * j);
        table.add(kind, x, y, row[2 * j], row[2 * j + 1]);
      }
    }
    onProgress?.({ rows: i + 1, total });
  }
  return { classes: means.classes, isWhole: true };
}
