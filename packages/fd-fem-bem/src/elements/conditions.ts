import { curveAt } from "../curve/curve.ts";
import { type Changing, fieldAt, isChanging, type Load } from "../space.ts";
import type { Separable } from "../time/forcing.ts";
import type { Geometry } from "./mesh.ts";
import { type ElementField, Simplices } from "./simplices.ts";

/** Data on a part of a mesh's boundary, constant in time or changing. */
export type BoundaryData = ElementField | Separable<ElementField> | Changing<ElementField>;

/** The condition on a part of the boundary. */
export type BoundaryPart = {
  /** Asked at the middle of each edge that no earlier part took. Default: all of those. */
  readonly where?: (x: number, y: number) => boolean;
} & (
  | { readonly value: BoundaryData }
  /** The diffusive flux into the domain. */
  | { readonly flux: BoundaryData }
  /** A flux of exchange · (ambient − u) into the domain. */
  | { readonly exchange: ElementField | Changing<ElementField>; readonly ambient: BoundaryData }
);

export interface Exchange {
  readonly name: string;
  readonly facets: Simplices;
  readonly rate: ElementField | Changing<ElementField>;
}

export interface Conditions {
  /** 1 at the nodes whose value is prescribed. */
  readonly fixed: Uint8Array;
  readonly loads: Load[];
  readonly exchanges: Exchange[];
}

/** More times than the means over one step ask for. */
const REMEMBERED = 1024;

/** Where parts meet, a value comes before a flux, and an earlier value before a later one. */
export function conditionsOf(
  geometry: Geometry,
  boundary: BoundaryPart | readonly BoundaryPart[],
): Conditions {
  const parts: readonly BoundaryPart[] = Array.isArray(boundary) ? boundary : [boundary];
  const names = parts.map((_, k) => (Array.isArray(boundary) ? `boundary[${k}]` : "boundary"));
  const shares = shareOut(geometry, parts, names);
  const { size, coordinates } = geometry;
  const fixed = new Uint8Array(size);
  const exchanges: Exchange[] = [];
  const values = parts.flatMap((part, k) => {
    if (!("value" in part)) return [];
    const nodes = [...new Set(shares[k].nodes)].filter((node) => !fixed[node]);
    for (const node of nodes) fixed[node] = 1;
    const points = new Simplices(
      coordinates,
      Int32Array.from(nodes),
      1,
      new Float64Array(nodes.length),
    );
    return loadsOf(nodes, part.value, (field) => points.coefficient(`${names[k]}.value`, field));
  });
  const fluxes = parts.flatMap((part, k) => {
    if ("value" in part) return [];
    const facets = shares[k];
    const nodes = [...new Set(facets.nodes)];
    const slotOf = new Map(nodes.map((node, slot) => [node, slot]));
    const slots = facets.nodes.map((node) => slotOf.get(node) ?? 0);
    const integrals = (samples: Float64Array): Float64Array => {
      const sums = new Float64Array(nodes.length);
      facets.addHatIntegrals(samples, sums, slots);
      return sums.map((sum, slot) => (fixed[nodes[slot]] ? 0 : sum));
    };
    if ("flux" in part) {
      const name = `${names[k]}.flux`;
      return loadsOf(nodes, part.flux, (field) => integrals(facets.coefficient(name, field)));
    }
    const { exchange: rate, ambient } = part;
    const name = `${names[k]}.exchange`;
    exchanges.push({ name, facets, rate });
    const supply = (field: ElementField, time: number): Float64Array => {
      const rates = facets.coefficient(name, fieldAt(rate, time), 0);
      const outside = facets.coefficient(`${names[k]}.ambient`, field);
      return integrals(outside.map((value, q) => value * rates[q]));
    };
    return loadsOf(nodes, ambient, supply, isChanging(rate) ? rate : undefined);
  });
  return { fixed, loads: [...values, ...fluxes], exchanges };
}

/** The facets of each part. */
function shareOut(
  geometry: Geometry,
  parts: readonly BoundaryPart[],
  names: string[],
): Simplices[] {
  const { coordinates, dimension } = geometry;
  const [x, y] = coordinates;
  for (const [k, part] of parts.entries()) {
    const keys = Object.keys(part ?? {}).filter((key) => key !== "where");
    const kind = keys.sort().join(", ");
    if (["value", "flux", "ambient, exchange"].includes(kind)) continue;
    throw new TypeError(
      `${names[k]} must be { value }, { flux } or { exchange, ambient }, but is { ${kind} }.`,
    );
  }
  const shares = parts.map((): number[][] => []);
  for (const facet of geometry.facets) {
    const middle = coordinates.map((axis) => (axis[facet[0]] + axis[facet[dimension - 1]]) / 2);
    const k = parts.findIndex(({ where }) => !where || where(middle[0], middle[1] ?? 0));
    if (k < 0) {
      throw new RangeError(
        `The boundary has no condition at [${middle}]; a last part without where takes the rest.`,
      );
    }
    shares[k].push(facet);
  }
  return shares.map((facets, k) => {
    if (facets.length === 0 && parts[k].where) {
      throw new RangeError(
        `${names[k]}.where picks nothing; it is asked at the middle of each edge that no earlier part took.`,
      );
    }
    const lengths = Float64Array.from(facets, ([a, b]) =>
      y ? Math.hypot(x[b] - x[a], y[b] - y[a]) : 1,
    );
    return new Simplices(coordinates, Int32Array.from(facets.flat()), dimension, lengths);
  });
}

/** One load if the data keep their shape in time, and otherwise one for each node. */
function loadsOf(
  nodes: readonly number[],
  data: BoundaryData,
  weightsOf: (field: ElementField, time: number) => Float64Array,
  changingRate?: Changing<ElementField>,
): Load[] {
  const isSeparable = typeof data === "object" && data !== null && "profile" in data;
  const { profile, signal } = isSeparable ? data : { profile: data, signal: 1 };
  if (profile === 0) return [];
  if (!isChanging(profile) && !changingRate) {
    return [{ indices: nodes, weights: weightsOf(profile, 0), signal }];
  }
  const breaks = Float64Array.from(
    [profile, signal, changingRate].flatMap((term) =>
      typeof term === "object" && "breaks" in term ? Array.from(term.breaks ?? []) : [],
    ),
  ).sort();
  // The nodes ask one after another for the same times.
  const known = new Map<number, Float64Array>();
  const weightsAt = (time: number): Float64Array => {
    let weights = known.get(time);
    if (!weights) {
      if (known.size >= REMEMBERED) known.clear();
      const scale = curveAt(signal, time);
      weights = weightsOf(fieldAt(profile, time), time).map((weight) => scale * weight);
      known.set(time, weights);
    }
    return weights;
  };
  return nodes.map((node, slot) => ({
    indices: [node],
    weights: [1],
    signal: { value: (time: number): number => weightsAt(time)[slot], breaks },
  }));
}
