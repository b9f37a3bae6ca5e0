import { type HarmonicStructure, harmonicStructure, type SelfSimilarSet } from "@frac/ifs-graphs";
import { Cholesky } from "@frac/linalg";
import { combine, pullBack, type Table, tabulate, times } from "./table.ts";

/**
 * The functions with Δ²u = 0 on a set. Each is known by its jet: u at the corners, then Δu there.
 * Strichartz and Usher, "Splines on fractals" (2000).
 */
export interface Jets {
  /** For each map F, the table from the jet of u to that of u∘F. */
  readonly refinement: readonly Table[];
  /** ∫ u v dμ. */
  readonly gram: Table;
  readonly energy: Table;
  /** For each corner, the energy weighted by that corner's harmonic function. They sum to `energy`. */
  readonly cornerEnergies: readonly Table[];
  /** From a jet to the normal derivatives at the corners. */
  readonly derivatives: Table;
}

const known = new WeakMap<SelfSimilarSet, Jets>();

export function jetsOf(set: SelfSimilarSet): Jets {
  const jets = known.get(set) ?? derive(set, harmonicStructure(set));
  known.set(set, jets);
  return jets;
}

function derive(set: SelfSimilarSet, structure: HarmonicStructure): Jets {
  const { renormalization, gluing } = structure;
  const n = gluing.boundary;
  const square = (flat: Float64Array): Table => tabulate(n, n, (a, b) => flat[a * n + b]);
  const [stiffness, extension] = [square(structure.energy), structure.extension.map(square)];
  const products = gramOf(set, extension, n);
  const bubbles = bubblesOf(set, structure, extension, products);
  const refinement = extension.map((table, i) =>
    tabulate(2 * n, 2 * n, (a, b) => {
      if (a < n) return b < n ? table[a][b] : bubbles[gluing.places[i * n + a]][b - n];
      return b < n ? 0 : (set.weights[i] / renormalization[i]) * table[a - n][b - n];
    }),
  );
  const gram = gramOf(set, refinement, n);
  // By Gauss and Green, E(u, v) = −∫ u Δv for u that is 0 at the corners.
  const energy = tabulate(2 * n, 2 * n, (a, b) => {
    if (a < n && b < n) return stiffness[a][b];
    return a < n || b < n ? 0 : -gram[a][b - n];
  });
  const evenly = stiffness.map(() => combine([energy], [1 / n]));
  // Constants are taken out first, since the round-off in their energy would grow with each round.
  const centring = tabulate(2 * n, 2 * n, (a, b) => Number(a === b) - (a < n && b < n ? 1 / n : 0));
  const centred = refinement.map((map) => times(centring, map));
  const cornerEnergies = fixedPoint(evenly, (forms) => {
    const pulled = centred.flatMap((map) => forms.map((form) => pullBack(form, map)));
    return forms.map((_, a) =>
      combine(
        pulled,
        extension.flatMap((table, i) => table.map((row) => renormalization[i] * row[a])),
      ),
    );
  });
  const derivatives = stiffness.map((row, a) => [...row, ...products[a]]);
  return { refinement, gram, energy, cornerEnergies, derivatives };
}

/** Solves G = Σ μ_i R_iᵀ G R_i with ∫ 1 = 1, where the first `values` variables are values. */
function gramOf({ weights }: SelfSimilarSet, maps: readonly Table[], values: number): Table {
  const size = maps[0].length;
  const start = tabulate(size, size, (a, b) => (a === b && a < values ? 1 / values : 0));
  return fixedPoint([start], ([form]) => {
    const next = combine(
      maps.map((map) => pullBack(form, map)),
      weights,
    );
    const ofValues = next.slice(0, values).flatMap((row) => row.slice(0, values));
    return [combine([next], [1 / ofValues.reduce((sum, entry) => sum + entry, 0)])];
  })[0];
}

/**
 * At each vertex of the first level, the functions that are 0 at the corners and whose Laplacians
 * are the corners' harmonic functions. Galerkin's method with hat functions is exact there.
 */
function bubblesOf(
  { weights }: SelfSimilarSet,
  { gluing, energy, renormalization }: HarmonicStructure,
  extension: readonly Table[],
  products: Table,
): Table {
  const { boundary: n, interior, places } = gluing;
  const values = new Float64Array(interior * interior);
  const loads = tabulate(n, interior, () => 0);
  for (const [i, table] of extension.entries()) {
    for (const [a, integrals] of times(products, table).entries()) {
      const row = places[i * n + a] - n;
      for (let b = 0; b < n && row >= 0; b++) {
        const column = places[i * n + b] - n;
        if (column >= 0) values[row * interior + column] += renormalization[i] * energy[a * n + b];
        loads[b][row] -= weights[i] * integrals[b];
      }
    }
  }
  const factors = new Cholesky({ rows: interior, values });
  const solved = loads.map((load) => factors.solve(load));
  return tabulate(n + interior, n, (p, b) => (p < n ? 0 : solved[b][p - n]));
}

/** Iterates until the change, beside each table's diagonal, is round-off and has stopped falling. */
function fixedPoint(start: Table[], step: (forms: Table[]) => Table[]): Table[] {
  let forms = start;
  for (let round = 0, before = Infinity; round < 20000; round++) {
    const next = step(forms);
    let change = 0;
    for (const [k, form] of next.entries()) {
      for (const [a, row] of form.entries()) {
        for (const [b, entry] of row.entries()) {
          const size = Math.sqrt(Math.abs(form[a][a] * form[b][b]));
          if (size > 0) change = Math.max(change, Math.abs(entry - forms[k][a][b]) / size);
        }
      }
    }
    if (change < 1e-12 && change > 0.99 * before - 1e-17) return next;
    [forms, before] = [next, change];
  }
  throw new RangeError("The spline tables of this set did not settle; use the default scheme.");
}
