import { type Gluing, gluingOf } from "../graph/gluing.ts";
import { requirePostCriticallyFinite } from "../graph/ramification.ts";
import { exponentWhere, perSet, type SelfSimilarSet } from "../set/set.ts";

/**
 * An energy on the corners that the pieces' energies add up to: Kigami, "Analysis on Fractals" (2001).
 * Tables are listed by rows.
 */
export interface HarmonicStructure {
  /** @internal */
  readonly gluing: Gluing;
  /** The graph Laplacian on the corners, scaled so that its strongest edge has conductance 1. */
  readonly energy: Float64Array;
  /** The factor on each piece's energy: 5/3 on the gasket. It is scale^−θ, with one θ for all. */
  readonly renormalization: Float64Array;
  /** For each piece, the table from a harmonic function's corner values to those of the piece. */
  readonly extension: readonly Float64Array[];
  /** The integral of the harmonic function that is 1 at each corner and 0 at the others. */
  readonly cornerMasses: Float64Array;
}

type Network = number[][];

/** Finds the structure of a post-critically finite set from its maps and corners. */
export const harmonicStructure: (set: SelfSimilarSet) => HarmonicStructure = perSet((set) => {
  requirePostCriticallyFinite(set);
  const gluing = gluingOf(set);
  const { boundary, places } = gluing;
  const corners = set.corners.map((_, a) => a);
  const factorsAt = (exponent: number): number[] => set.maps.map(({ scale }) => scale ** -exponent);
  const alike = set.maps.every(({ scale }) => scale === set.maps[0].scale);
  const gainAt = (exponent: number): number => fixedNetwork(gluing, factorsAt(exponent)).gain;
  const exponent = alike
    ? Math.log(gainAt(0)) / Math.log(set.maps[0].scale)
    : exponentWhere((each) => 1 / gainAt(each));
  const factors = factorsAt(exponent);
  const { network } = fixedNetwork(gluing, factors);

  const values = reduce(glue(gluing, network, factors), boundary).extension;
  const extension = set.maps.map((_, i) =>
    Float64Array.from(corners.flatMap((a) => values[places[i * boundary + a]])),
  );
  let masses = corners.map(() => 1 / boundary);
  for (let round = 0; round < 2000; round++) {
    const next = corners.map((b) =>
      extension.reduce(
        (sum, table, i) =>
          sum +
          set.weights[i] *
            corners.reduce((inner, a) => inner + masses[a] * table[a * boundary + b], 0),
        0,
      ),
    );
    const total = next.reduce((sum, mass) => sum + mass, 0);
    const change = Math.max(...next.map((mass, a) => Math.abs(mass / total - masses[a])));
    masses = next.map((mass) => mass / total);
    if (change < 2e-16) break;
  }
  const energy = network.flatMap((row, a) =>
    row.map((edge, b) => (a === b ? row.reduce((sum, c) => sum + c, 0) : -edge)),
  );
  return {
    gluing,
    energy: Float64Array.from(energy),
    renormalization: Float64Array.from(factors),
    extension,
    cornerMasses: Float64Array.from(masses),
  };
});

/** The conductances on the corners that gluing and reducing only multiply, and by how much. */
function fixedNetwork(
  gluing: Gluing,
  factors: readonly number[],
): { network: Network; gain: number } {
  const { boundary } = gluing;
  let network: Network = Array.from({ length: boundary }, (_, a) =>
    Array.from({ length: boundary }, (_, b) => Number(a !== b)),
  );
  for (let round = 0; round < 5000; round++) {
    const traced = reduce(glue(gluing, network, factors), boundary).network;
    const gain = Math.max(...traced.flat());
    const change = Math.max(
      ...traced.flatMap((row, a) => row.map((edge, b) => Math.abs(edge / gain - network[a][b]))),
    );
    if (!isConnected(traced, 1e-9 * gain)) break;
    if (change < 2e-15) return { network, gain };
    // Half steps, since the plain iteration can swing between two networks.
    const mixed = traced.map((row, a) => row.map((edge, b) => edge / gain + network[a][b]));
    const strongest = Math.max(...mixed.flat());
    network = mixed.map((row) => row.map((edge) => edge / strongest));
  }
  throw new RangeError(
    "No harmonic structure was found for this set; check that its corners are just the points at which it is joined.",
  );
}

function isConnected(network: Network, least: number): boolean {
  const reached = new Set([0]);
  for (const a of reached)
    for (const [b, edge] of network[a].entries()) if (edge > least) reached.add(b);
  return reached.size === network.length;
}

function glue(
  { boundary, interior, places }: Gluing,
  network: Network,
  factors: readonly number[],
): Network {
  const whole = Array.from({ length: boundary + interior }, (): number[] =>
    Array(boundary + interior).fill(0),
  );
  for (const [i, factor] of factors.entries()) {
    for (const [a, row] of network.entries()) {
      for (const [b, edge] of row.entries())
        whole[places[i * boundary + a]][places[i * boundary + b]] += factor * edge;
    }
  }
  return whole;
}

/**
 * Removes all but the first `kept` vertices by star-mesh steps, which only add positive numbers.
 * `extension` gives each vertex's harmonic value in terms of the kept ones.
 */
function reduce(whole: Network, kept: number): { network: Network; extension: number[][] } {
  const shares: number[][] = [];
  for (let p = whole.length - 1; p >= kept; p--) {
    const edges = whole[p].slice(0, p);
    const total = edges.reduce((sum, edge) => sum + edge, 0);
    shares[p] = edges.map((edge) => edge / total);
    for (const [a, edge] of edges.entries())
      for (const b of edges.keys()) if (a !== b) whole[a][b] += edge * shares[p][b];
  }
  const extension: number[][] = [];
  for (const p of whole.keys()) {
    extension[p] = Array.from({ length: kept }, (_, b) =>
      p < kept
        ? Number(p === b)
        : shares[p].reduce((sum, share, a) => sum + share * extension[a][b], 0),
    );
  }
  return { network: whole.slice(0, kept).map((row) => row.slice(0, kept)), extension };
}
