import { graphOf, harmonicStructure, type SelfSimilarSet } from "@frac/ifs-graphs";
import { cellProducts } from "@frac/ifs-graphs/internal";
import { dot } from "@frac/linalg";
import { jetsOf } from "./jets.ts";
import { combine, pullBack, type Table, tabulate, times } from "./table.ts";

/** Integrates over the whole set, and so over any cell, from values at the vertices of a level. */
export interface SimpsonRule {
  readonly level: number;
  readonly weights: Float64Array;
  /** From a jet to the values at the vertices. */
  readonly values: Table;
  /** For each vertex, the energy of jets weighted by its hat function. */
  energies(): Table[];
}

/**
 * Simpson's rule on each cell `depth` levels down. It extrapolates the trapezoidal rules of two
 * levels so as to be exact where Δu is constant, and by symmetry then for all biharmonic u: on the
 * gasket, corners weigh 1/18 and midpoints 5/18.
 */
export function simpsonRule(set: SelfSimilarSet, depth: number): SimpsonRule {
  const { cornerMasses, renormalization } = harmonicStructure(set);
  const { refinement, cornerEnergies } = jetsOf(set);
  const n = set.corners.length;
  const level = depth + 1;
  const { cells, vertexCount } = graphOf(set, level);

  const shrink = dot(
    set.weights,
    set.weights.map((weight, i) => weight / renormalization[i]),
  );
  const weights = new Float64Array(vertexCount);
  for (const [k, share] of [-shrink, 1].entries()) {
    const masses = cellProducts(set.weights, depth + k);
    for (const [at, vertex] of graphOf(set, depth + k).cells.entries()) {
      weights[vertex] += (share / (1 - shrink)) * masses[Math.floor(at / n)] * cornerMasses[at % n];
    }
  }

  let maps: Table[] = [tabulate(2 * n, 2 * n, (a, b) => Number(a === b))];
  for (let k = 0; k < level; k++) {
    maps = maps.flatMap((outer) => refinement.map((inner) => times(inner, outer)));
  }
  const values: (readonly number[])[] = Array(vertexCount);
  for (const [at, vertex] of cells.entries()) values[vertex] = maps[Math.floor(at / n)][at % n];

  function energies(): Table[] {
    const factors = cellProducts(renormalization, level);
    const forms: Table[] = Array(vertexCount).fill(tabulate(2 * n, 2 * n, () => 0));
    for (const [at, vertex] of cells.entries()) {
      const cell = Math.floor(at / n);
      const part = pullBack(cornerEnergies[at % n], maps[cell]);
      forms[vertex] = combine([forms[vertex], part], [1, factors[cell]]);
    }
    return forms;
  }
  return { level, weights, values, energies };
}
