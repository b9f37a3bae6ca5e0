import { SparsePattern } from "@frac/linalg";
import { type Changing, fieldAt, isChanging } from "../space.ts";
import type { Conditions } from "./conditions.ts";
import type { Geometry } from "./mesh.ts";
import type { ElementField, Simplices } from "./simplices.ts";

/** A symmetric tensor in the plane. `xy` is 0 by default. */
export interface TensorField {
  readonly xx: ElementField;
  readonly xy?: ElementField;
  readonly yy: ElementField;
}

export interface Coefficients {
  readonly diffusivity: ElementField | TensorField | Changing<ElementField | TensorField>;
  readonly reaction: ElementField | Changing<ElementField>;
  readonly lumped: boolean;
}

/** M and K as the entries of one pattern, with the rows of prescribed nodes as `Space` has them. */
export class Assembly {
  readonly pattern: SparsePattern;
  readonly mass: Float64Array;
  /** Whether K depends on the time. */
  readonly changes: boolean;
  readonly fixed: Uint8Array;
  /** The entry on each row's diagonal. */
  private readonly diagonal: Int32Array;
  private readonly pieces: Int32Array;
  /** The two parts of K: diffusion, which leaves constants free; and reaction with exchange. */
  private readonly diffusionAt: (time: number) => Float64Array;
  private readonly sinksAt: ((time: number) => Float64Array)[];

  constructor(
    geometry: Geometry,
    cells: Simplices,
    { fixed, exchanges }: Conditions,
    { diffusivity, reaction, lumped }: Coefficients,
  ) {
    const { pattern, places } = patternOf(geometry.size, [
      cells,
      ...exchanges.map((e) => e.facets),
    ]);
    const { starts, indices } = pattern;
    this.pattern = pattern;
    this.fixed = fixed;
    this.pieces = geometry.pieces();
    this.diagonal = this.pieces.map((_, i) => indices.indexOf(i, starts[i]));
    this.changes = [diffusivity, reaction, ...exchanges.map((e) => e.rate)].some(isChanging);

    const term = <Field>(
      field: Field | Changing<Field>,
      add: (field: Field, entries: Float64Array) => void,
    ): ((time: number) => Float64Array) => {
      const at = (time: number): Float64Array => {
        const entries = new Float64Array(indices.length);
        add(fieldAt(field, time), entries);
        for (let i = 0; i < fixed.length; i++)
          if (fixed[i]) entries.fill(0, starts[i], starts[i + 1]);
        return entries;
      };
      if (isChanging(field)) return at;
      const entries = at(0);
      return () => entries;
    };
    const weighted = (field: ElementField, entries: Float64Array): void =>
      cells.addHatProducts(cells.coefficient("reaction", field), entries, places[0], lumped);
    this.mass = term<ElementField>(1, weighted)(0);
    this.diffusionAt = term(diffusivity, (field, entries) =>
      addDiffusion(geometry, cells, field, entries, places[0]),
    );
    this.sinksAt = exchanges.map(({ name, facets, rate }, k) =>
      term(rate, (field, entries) =>
        facets.addHatProducts(facets.coefficient(name, field, 0), entries, places[k + 1], lumped),
      ),
    );
    if (reaction !== 0) this.sinksAt.push(term(reaction, weighted));
  }

  /** Writes K into `out`, and says whether it leaves a constant free on some piece of the mesh. */
  stiffnessAt(time: number, out: Float64Array): { floating: boolean } {
    const { fixed, diagonal, pieces } = this;
    const anchored = new Uint8Array(fixed.length);
    out.set(this.diffusionAt(time));
    for (const sinkAt of this.sinksAt) {
      const sink = sinkAt(time);
      for (let k = 0; k < out.length; k++) out[k] += sink[k];
      for (let i = 0; i < fixed.length; i++) if (sink[diagonal[i]] !== 0) anchored[pieces[i]] = 1;
    }
    for (let i = 0; i < fixed.length; i++) {
      if (!fixed[i]) continue;
      out[diagonal[i]] = 1;
      anchored[pieces[i]] = 1;
    }
    return { floating: pieces.some((piece) => !anchored[piece]) };
  }
}

/** Every pair of a simplex's corners, and for each group the entries that its pairs add to. */
function patternOf(
  size: number,
  groups: readonly Simplices[],
): { pattern: SparsePattern; places: Int32Array[] } {
  const count = groups.reduce((sum, { nodes, corners }) => sum + nodes.length * corners, 0);
  const [rowIndices, columnIndices] = [new Int32Array(count), new Int32Array(count)];
  let used = 0;
  const ranges = groups.map(({ nodes, corners }) => {
    const from = used;
    for (let at = 0; at < nodes.length; at++) {
      for (let b = 0; b < corners; b++, used++) {
        rowIndices[used] = nodes[at];
        columnIndices[used] = nodes[at - (at % corners) + b];
      }
    }
    return [from, used];
  });
  const pattern = new SparsePattern({ rows: size, columns: size, rowIndices, columnIndices });
  return { pattern, places: ranges.map(([from, to]) => pattern.places.subarray(from, to)) };
}

/** ∫ ∇N_a · D ∇N_b. The gradients are constant on a cell, so only the integral of D counts. */
function addDiffusion(
  geometry: Geometry,
  cells: Simplices,
  diffusivity: ElementField | TensorField,
  out: Float64Array,
  places: Int32Array,
): void {
  const { weights, corners, measures } = cells;
  const [gx, gy] = geometry.slopes;
  const [xx, xy, yy] = tensorSamples(cells, diffusivity);
  for (let cell = 0; cell < measures.length; cell++) {
    let [sxx, sxy, syy] = [0, 0, 0];
    for (let q = 0, k = cell * weights.length; q < weights.length; q++, k++) {
      sxx += weights[q] * xx[k];
      sxy += weights[q] * xy[k];
      syy += weights[q] * yy[k];
    }
    const first = cell * corners;
    for (let a = first; a < first + corners; a++) {
      for (let b = first; b < first + corners; b++) {
        const mixed = gx[a] * gy[b] + gy[a] * gx[b];
        const entry = sxx * (gx[a] * gx[b]) + sxy * mixed + syy * (gy[a] * gy[b]);
        out[places[a * corners + b - first]] += measures[cell] * entry;
      }
    }
  }
}

function tensorSamples(cells: Simplices, field: ElementField | TensorField): Float64Array[] {
  if (typeof field !== "object" || field === null || "length" in field) {
    const samples = cells.coefficient("diffusivity", field, 0);
    return [samples, new Float64Array(samples.length), samples];
  }
  if (cells.corners === 2) throw new TypeError("On a line, diffusivity must not be a tensor.");
  const unknown = Object.keys(field).find((key) => !["xx", "xy", "yy"].includes(key));
  if (unknown) throw new TypeError(`A tensor diffusivity is { xx, xy, yy }, but has ${unknown}.`);
  const xx = cells.coefficient("diffusivity.xx", field.xx, 0);
  const xy = cells.coefficient("diffusivity.xy", field.xy ?? 0);
  const yy = cells.coefficient("diffusivity.yy", field.yy, 0);
  const bad = xy.findIndex((mixed, k) => mixed * mixed > (1 + 1e-12) * xx[k] * yy[k]);
  if (bad >= 0) {
    throw new RangeError(
      `diffusivity must have xy² ≤ xx · yy, but xy is ${xy[bad]} at ${cells.placeOf(bad)}.`,
    );
  }
  return [xx, xy, yy];
}
