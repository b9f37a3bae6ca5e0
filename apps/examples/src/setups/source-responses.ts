import { finalState, type SourceProblem } from "./sparse-source.ts";

export interface Responses {
  /** The nodes inside the domain. */
  readonly inner: number[];
  /** Row i, column j: the final u at the ith of them, for a source of 1 at the jth alone. */
  readonly matrix: Float64Array[];
}

/** The mesh must have the symmetries of its unit segment or square, which save most of the runs. */
export function responsesOf(problem: SourceProblem): Responses {
  const { coordinates, size } = problem.space;
  const points = Array.from({ length: size }, (_, i) => coordinates.map((axis) => axis[i]));
  const inner = [...points.keys()].filter((i) => points[i].every((x) => x > 0 && x < 1));
  const key = (point: number[]): string => point.map((x) => x.toFixed(6)).join();
  const places = new Map(inner.map((node, k) => [key(points[node]), k]));
  const mirrors = [(p: number[]) => p.with(0, 1 - p[0]), (p: number[]) => p.toReversed()].map(
    (mirror) => inner.map((node) => places.get(key(mirror(points[node]))) ?? Number.NaN),
  );
  const columns: number[][] = [];
  const spread = (j: number, column: number[]): void => {
    columns[j] = column;
    for (const image of mirrors) {
      if (!columns[image[j]])
        spread(
          image[j],
          image.map((i) => column[i]),
        );
    }
  };
  for (const [j, node] of inner.entries()) {
    if (columns[j]) continue;
    const state = finalState(problem, new Float64Array(size).fill(1, node, node + 1));
    spread(
      j,
      inner.map((i) => state[i]),
    );
  }
  return { inner, matrix: inner.map((_, i) => Float64Array.from(columns, (column) => column[i])) };
}
