import { gaussLegendre } from "@frac/fractional-ops/internal";
import type { Piece } from "@frac/ifs-graphs";
import { orderFor } from "./order.ts";
import type { Rules } from "./rules.ts";
import {
  addWaves,
  type Box,
  type Complex,
  condensed,
  joined,
  planeWaveSum,
  type Sources,
} from "./sources.ts";

/** Some neighbouring elements, and fewer sources that stand for them from afar. */
interface Cluster {
  readonly box: Box;
  /** How far from the box a point must be for `sources` to serve. */
  readonly clearance: number;
  readonly sources: Sources;
  readonly halves: readonly Cluster[];
  /** Set where it is a single element. */
  readonly element?: number;
}

/** The clearance in half widths of a box. More needs coarser grids, but more boxes. */
const CLEARANCE = 2;
/** A piece this small beside the screen is lost in the rounding of a point's coordinates. */
const SMALLEST = 1e-14;

/** The field of a density that is constant on each element, near and far, by a tree of clusters. */
export class Radiation {
  private readonly root: Cluster;
  private readonly centres: readonly (readonly number[])[];

  constructor(
    private readonly rules: Rules,
    private readonly elements: readonly Piece[],
    private readonly density: Float64Array,
  ) {
    this.centres = elements.map((element) => rules.centreOf(element));
    this.root = this.cluster(elements.map((_, index) => index));
  }

  /** −Σ c_m ∫ Φ(|x − y|) dμ(y). */
  near(point: readonly number[]): Complex {
    const sum: Complex = [0, 0];
    this.addCluster(sum, this.root, point);
    return [-sum[0] / (4 * Math.PI), -sum[1] / (4 * Math.PI)];
  }

  /** −Σ c_m ∫ e^(−ik x̂·y) dμ(y) / 4π, for a unit vector x̂. */
  far([x, y]: readonly number[]): Complex {
    const { wavenumber } = this.rules;
    const [re, im] = planeWaveSum(this.root.sources, -wavenumber * x, -wavenumber * y);
    return [-re / (4 * Math.PI), -im / (4 * Math.PI)];
  }

  /** ∫ |u∞|² over the unit sphere, whose two halves are alike. */
  crossSection(): number {
    const phase = this.rules.wavenumber * this.rules.set.radius;
    const panels = Math.ceil((phase + 1) / 6);
    const around = Math.ceil(2 * phase + 8 * Math.cbrt(phase) + 8);
    const { nodes, weights } = gaussLegendre();
    let sum = 0;
    for (let panel = 0; panel < panels; panel++) {
      for (const [i, node] of nodes.entries()) {
        const across = Math.sin((Math.PI * (panel + node)) / (2 * panels));
        for (let j = 0; j < around; j++) {
          const angle = (2 * Math.PI * j) / around;
          const [re, im] = this.far([across * Math.cos(angle), across * Math.sin(angle)]);
          sum += weights[i] * across * (re ** 2 + im ** 2);
        }
      }
    }
    return (2 * Math.PI ** 2 * sum) / (panels * around);
  }

  private cluster(members: number[]): Cluster {
    const { rules, elements, centres, density } = this;
    const radiusOf = (m: number): number => rules.radiusOf(elements[m]);
    const [[left, right], [bottom, top]] = [0, 1].map((axis) => [
      Math.min(...members.map((m) => centres[m][axis] - radiusOf(m))),
      Math.max(...members.map((m) => centres[m][axis] + radiusOf(m))),
    ]);
    const half = [(right - left) / 2, (top - bottom) / 2] as const;
    const box: Box = { centre: [left + half[0], bottom + half[1]], half };
    const clearance = CLEARANCE * Math.max(...half);
    if (members.length === 1) {
      const [element] = members;
      const strength = density.subarray(2 * element, 2 * element + 2);
      const sources = rules.sourcesOn(elements[element], clearance, strength);
      return { box, clearance, sources, halves: [], element };
    }
    const axis = half[0] >= half[1] ? 0 : 1;
    members.sort((a, b) => centres[a][axis] - centres[b][axis]);
    const middle = members.length >> 1;
    const halves = [members.slice(0, middle), members.slice(middle)].map((some) =>
      this.cluster(some),
    );
    const orders = half.map((width) =>
      orderFor(width, clearance, rules.wavenumber, rules.tolerance),
    );
    const sources = condensed(joined(halves.map((part) => part.sources)), box, orders);
    return { box, clearance, sources, halves };
  }

  private addCluster(sum: Complex, cluster: Cluster, point: readonly number[]): void {
    const { box, element } = cluster;
    const dx = Math.max(Math.abs(point[0] - box.centre[0]) - box.half[0], 0);
    const dy = Math.max(Math.abs(point[1] - box.centre[1]) - box.half[1], 0);
    if (dx ** 2 + dy ** 2 + point[2] ** 2 >= cluster.clearance ** 2) {
      addWaves(sum, cluster.sources, this.rules.wavenumber, point);
    } else if (element === undefined) {
      for (const part of cluster.halves) this.addCluster(sum, part, point);
    } else {
      const whole = this.elements[element];
      const { set, tolerance } = this.rules;
      // A piece about the point adds its relative size to the power d − 1.
      const share = Math.max(whole.map.scale * tolerance ** (1 / (set.dimension - 1)), SMALLEST);
      const strength = this.density.subarray(2 * element, 2 * element + 2);
      this.addPiece(sum, whole, strength, point, share);
    }
  }

  /** Splits a piece until the point stands clear of each part, or the part is negligible. */
  private addPiece(
    sum: Complex,
    piece: Piece,
    strength: Float64Array,
    point: readonly number[],
    smallest: number,
  ): void {
    const { rules } = this;
    const [[x, y], radius] = [rules.centreOf(piece), rules.radiusOf(piece)];
    const gap = Math.hypot(Math.max(Math.hypot(point[0] - x, point[1] - y) - radius, 0), point[2]);
    if (gap >= CLEARANCE * radius) {
      addWaves(sum, rules.sourcesOn(piece, gap, strength), rules.wavenumber, point);
    } else if (piece.map.scale > smallest) {
      for (const part of rules.partsOf(piece)) this.addPiece(sum, part, strength, point, smallest);
    } else {
      for (const k of [0, 1]) sum[k] += (strength[k] * piece.mass) / (radius + gap);
    }
  }
}
