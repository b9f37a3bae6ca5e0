import { harmonicStructure, type SelfSimilarSet } from "@frac/ifs-graphs";
import { Cholesky } from "@frac/linalg";
import { jetsOf } from "./jets.ts";
import { pullBack, type Table, tabulate } from "./table.ts";

/** The functions on one cell. Its unknowns go corner by corner: the value, then any derivative. */
export interface Element {
  /** The unknowns at each corner. */
  readonly stride: 1 | 2;
  readonly toJet: Table;
  readonly gram: Table;
  readonly energy: Table;
}

export function harmonicElement(set: SelfSimilarSet): Element {
  const n = set.corners.length;
  const toJet = tabulate(2 * n, n, (a, b) => Number(a === b));
  return elementOf(set, 1, toJet);
}

/** The normal derivatives are E u + G Δu in terms of the corners' values, which gives Δu. */
export function biharmonicElement(set: SelfSimilarSet): Element {
  requirePairs(set);
  const n = set.corners.length;
  const { derivatives } = jetsOf(set);
  const products = new Cholesky({ rows: n, values: derivatives.flatMap((row) => row.slice(n)) });
  const laplacians = tabulate(2 * n, n, (k, a) =>
    k % 2 ? Number(a === k >> 1) : -derivatives[a][k >> 1],
  ).map((right) => products.solve(right));
  const toJet = tabulate(2 * n, 2 * n, (a, k) =>
    a < n ? Number(k === 2 * a) : laplacians[k][a - n],
  );
  return elementOf(set, 2, toJet);
}

function elementOf(set: SelfSimilarSet, stride: 1 | 2, toJet: Table): Element {
  const jets = jetsOf(set);
  const energy = pullBack(jets.energy, toJet);
  // A constant must have no energy to the last digit, or that error outweighs the mass when deep.
  for (let a = energy.length - 1; a >= 0; a--) {
    const rest = energy[a].reduce(
      (sum, entry, b) => (b && b % stride === 0 ? sum + entry : sum),
      0,
    );
    energy[a][0] = -rest;
    energy[0][a] = -rest;
  }
  return { stride, toJet, gram: pullBack(jets.gram, toJet), energy };
}

/** One derivative serves a vertex only if it is in at most two cells, at every level. */
function requirePairs(set: SelfSimilarSet): void {
  const { boundary, places, points } = harmonicStructure(set).gluing;
  for (const [p, point] of points.entries()) {
    const count = Array.from(places).filter((place) => place === p).length;
    if (count <= (p < boundary ? 1 : 2)) continue;
    throw new RangeError(
      "Biharmonic splines need pieces that meet in pairs and away from the corners, " +
        `but ${count} meet at (${point.join(", ")}); use harmonic splines.`,
    );
  }
}
