import {
  barycentreRule,
  cubatureRule,
  diameterOf,
  type Piece,
  type QuadratureRule,
  type SelfSimilarSet,
} from "@frac/ifs-graphs";
import { compose } from "@frac/ifs-graphs/internal";
import { largestRatio } from "./mesh.ts";
import { orderFor } from "./order.ts";
import { joined, type Sources } from "./sources.ts";

export type Quadrature = "converged" | "barycentre";

export interface RuleSettings {
  readonly set: SelfSimilarSet;
  readonly wavenumber: number;
  readonly tolerance: number;
  readonly quadrature: Quadrature;
  /** Of the mesh. */
  readonly size: number;
}

/** Beyond this order, splitting a piece is cheaper. */
const HIGHEST_ORDER = 14;
/** How far below the mesh the paper puts the barycentre rule's pieces. */
const BARYCENTRE_LEVELS = 4;

export function requireTolerance(tolerance: number): void {
  if (!(tolerance >= 1e-12 && tolerance <= 0.1)) {
    throw new RangeError(`tolerance must be from 1e-12 to 0.1, but is ${tolerance}.`);
  }
}

/** Equal for scales that differ by rounding. */
export function scaleKey(scale: number): number {
  return Math.round(1e11 * Math.log(scale));
}

/** A rule for the whole set, moved onto a piece that bears a constant complex density. */
export function placed(
  { coordinates: [xs, ys], weights }: QuadratureRule,
  { map, mass }: Piece,
  density: ArrayLike<number>,
): Sources {
  const { matrix, shift } = map;
  const sources = new Float64Array(4 * weights.length);
  for (let k = 0; k < weights.length; k++) {
    sources[4 * k] = matrix[0] * xs[k] + matrix[1] * ys[k] + shift[0];
    sources[4 * k + 1] = matrix[2] * xs[k] + matrix[3] * ys[k] + shift[1];
    sources[4 * k + 2] = mass * weights[k] * density[0];
    sources[4 * k + 3] = mass * weights[k] * density[1];
  }
  return sources;
}

export function imageOf(
  { map: { matrix, shift } }: Pick<Piece, "map">,
  point: ArrayLike<number>,
): number[] {
  return [0, 1].map((i) => matrix[2 * i] * point[0] + matrix[2 * i + 1] * point[1] + shift[i]);
}

/** The quadrature rules of one screen, each made once and no finer than its use needs. */
export class Rules {
  readonly set: SelfSimilarSet;
  readonly wavenumber: number;
  readonly tolerance: number;
  readonly isBarycentric: boolean;

  constructor(
    private readonly settings: RuleSettings,
    /** By order, or for the barycentre rule by size. */
    private readonly known = {
      cubatures: new Map<number, QuadratureRule>(),
      centres: new Map<number, QuadratureRule>(),
    },
  ) {
    this.set = settings.set;
    this.wavenumber = settings.wavenumber;
    this.tolerance = settings.tolerance;
    this.isBarycentric = settings.quadrature === "barycentre";
  }

  within(tolerance: number): Rules {
    return new Rules({ ...this.settings, tolerance }, this.known);
  }

  /** Of a disc that holds the piece. */
  centreOf(piece: Piece): number[] {
    return imageOf(piece, this.set.centre);
  }

  radiusOf({ map }: Piece): number {
    return map.scale * this.set.radius;
  }

  partsOf({ address, map, mass }: Piece): Piece[] {
    return this.set.maps.map((inner, m) => ({
      address: [...address, m],
      map: compose(map, inner),
      mass: mass * this.set.weights[m],
    }));
  }

  /** For a wave from a source `gap` beyond the piece's disc. */
  orderOn(piece: Piece, gap: number): number {
    return orderFor(this.radiusOf(piece), gap, this.wavenumber, this.tolerance);
  }

  ofOrder(order: number): QuadratureRule {
    const { cubatures } = this.known;
    const rule = cubatures.get(order) ?? cubatureRule(this.set, { order });
    cubatures.set(order, rule);
    return rule;
  }

  /** On parts some levels below `coarse`, a share of the set's diameter: by default, the mesh's. */
  barycentresOf(
    { map }: Piece,
    coarse = this.settings.size / diameterOf(this.set),
  ): QuadratureRule {
    const { set } = this;
    const { centres } = this.known;
    const size = (diameterOf(set) * coarse * largestRatio(set) ** BARYCENTRE_LEVELS) / map.scale;
    const rule = centres.get(scaleKey(size)) ?? barycentreRule(set, { size });
    centres.set(scaleKey(size), rule);
    return rule;
  }

  /** Sources that stand for a piece of some density, as seen from `gap` or further beyond its disc. */
  sourcesOn(piece: Piece, gap: number, density: ArrayLike<number>): Sources {
    if (this.isBarycentric) return placed(this.barycentresOf(piece), piece, density);
    const order = this.orderOn(piece, gap);
    if (order <= HIGHEST_ORDER) return placed(this.ofOrder(order), piece, density);
    return joined(this.partsOf(piece).map((part) => this.sourcesOn(part, gap, density)));
  }
}
