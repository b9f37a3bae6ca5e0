import type { ElementMesh } from "./mesh.ts";

type Range = readonly [number, number];

/** The options of `rectangleMesh`. */
export interface RectangleMeshOptions {
  readonly x: Range;
  readonly y: Range;
  /** Along both axes, or along each. */
  readonly cells: number | readonly [number, number];
  /** Each cell is cut along its rising diagonal (the default), its falling one, or both. */
  readonly cut?: "rising" | "falling" | "crossed";
}

/** Even segments, with the nodes from left to right. */
export function segmentMesh({
  x,
  cells,
}: {
  readonly x: Range;
  readonly cells: number;
}): ElementMesh {
  const nodes = evenNodes("x", x, cells);
  return { coordinates: [nodes], cells: new Int32Array(2 * cells).map((_, k) => (k + 1) >> 1) };
}

/** Triangles on an even grid. The nodes go along x first, and any centres come last. */
export function rectangleMesh(options: RectangleMeshOptions): ElementMesh {
  const { cells, cut = "rising" } = options;
  if (!["rising", "falling", "crossed"].includes(cut)) {
    throw new RangeError(`cut must be "rising", "falling" or "crossed", but is "${cut}".`);
  }
  const [across, up] = typeof cells === "object" ? cells : [cells, cells];
  const [columns, rows] = [evenNodes("x", options.x, across), evenNodes("y", options.y, up)];
  const x = Array.from(rows).flatMap(() => Array.from(columns));
  const y = x.map((_, node) => rows[Math.floor(node / (across + 1))]);
  const triangles: number[] = [];
  for (let j = 0; j < up; j++) {
    for (let i = 0; i < across; i++) {
      const a = j * (across + 1) + i;
      const [b, c, d, centre] = [a + 1, a + across + 2, a + across + 1, x.length];
      if (cut === "rising") triangles.push(a, b, c, a, c, d);
      else if (cut === "falling") triangles.push(a, b, d, b, c, d);
      else {
        triangles.push(a, b, centre, b, c, centre, c, d, centre, d, a, centre);
        x.push((x[a] + x[c]) / 2);
        y.push((y[a] + y[c]) / 2);
      }
    }
  }
  const coordinates = [Float64Array.from(x), Float64Array.from(y)];
  return { coordinates, cells: Int32Array.from(triangles) };
}

function evenNodes(name: string, [from, to]: Range, cells: number): Float64Array {
  if (!(from < to && Number.isFinite(to - from))) {
    throw new RangeError(`${name} must be a rising, finite range, but is [${from}, ${to}].`);
  }
  if (!Number.isInteger(cells) || cells < 1) {
    throw new RangeError(`cells must be a positive whole number, but is ${cells}.`);
  }
  return new Float64Array(cells + 1).map((_, i) =>
    i < cells ? from + ((to - from) * i) / cells : to,
  );
}
