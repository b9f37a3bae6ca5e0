import { type IntervalOptions, lineSpace } from "../interval/interval.ts";
import { type Geometry, type LineField, Mesh, nodesOf } from "../interval/mesh.ts";
import type { Space } from "../space.ts";

/** The options of `radial`. */
export interface RadialOptions extends IntervalOptions {
  /** Any positive number: 2 is a cylinder and 3 a sphere. */
  readonly dimension: number;
  /**
   * Nodes lie at this power of even shares, or in a geometric series. The default suits the inner
   * side: geometric round a well, 3 at an origin that holds a value, and 1 at a free origin.
   */
  readonly grading?: number | "geometric";
  /**
   * `"backward"` is the first-order scheme of Zhang and Yi, "Sturm-Liouville problem and numerical
   * method of fractional diffusion equation on fractals" (2016), on even cells between two values.
   */
  readonly stencil?: "volumes" | "backward";
}

/**
 * K u = −x^(1−d) (x^(d−1) diffusivity u′)′ + velocity u′ + reaction u, in a real dimension d. A flux
 * is per unit area, as on an interval.
 */
export function radial(options: RadialOptions): Space<LineField> {
  const { x, cells, dimension, left, right, stencil = "volumes" } = options;
  if (!(dimension > 0 && dimension <= 20))
    throw new RangeError(`dimension must be above 0 and at most 20, but is ${dimension}.`);
  if (!(x[0] >= 0)) throw new RangeError(`A radius cannot be negative, but x starts at ${x[0]}.`);
  const absorbs = x[0] === 0 && "value" in left;
  if (absorbs && dimension >= 2) {
    throw new RangeError(
      `The origin cannot hold a value in dimension ${dimension}; give it a flux of 0, or start x at a small radius.`,
    );
  }
  if (x[0] === 0 && dimension !== 1 && !absorbs && !("flux" in left && left.flux === 0)) {
    throw new RangeError(
      "The origin has no area for anything to cross; give it a flux of 0, or start x at the well's radius.",
    );
  }
  if (stencil === "backward") {
    if (!absorbs || !("value" in right))
      throw new RangeError("The backward stencil needs values at the origin and on the right.");
    return lineSpace(new Mesh(backwardGeometry(nodesOf(x, cells), dimension - 1)), options);
  }

  const { grading = x[0] > 0 ? "geometric" : absorbs ? 3 : 1 } = options;
  if (grading === "geometric" ? x[0] === 0 : !(grading > 0)) {
    throw new RangeError(
      `grading must be above 0, or "geometric" away from the origin, but is ${grading}.`,
    );
  }
  const reach = Math.log(x[1] / x[0]);
  const place = (share: number): number =>
    grading === "geometric" ? Math.expm1(reach * share) / Math.expm1(reach) : share ** grading;
  return lineSpace(
    new Mesh(shellGeometry(nodesOf(x, cells, place), dimension, x[0] === 0 && !absorbs)),
    options,
  );
}

/** ∫ x^(power − 1) dx, without cancellation for a thin shell or a power near 0. */
function powerIntegral(power: number, from: number, to: number): number {
  if (from === 0) return to ** power / power;
  const log = Math.log1p((to - from) / from);
  return from ** power * (power === 0 ? log : Math.expm1(power * log) / power);
}

/**
 * Round a free origin u is smooth, and the plain area between two nodes is exact for x². Elsewhere u
 * goes like x^(2−d), and the area is the one that is exact for that.
 */
function shellGeometry(nodes: Float64Array, dimension: number, isSmooth: boolean): Geometry {
  const last = nodes.length - 1;
  const section = (x: number): number => (x === 0 && dimension !== 1 ? 0 : x ** (dimension - 1));
  const span = (from: number, to: number): number =>
    isSmooth ? to - from : powerIntegral(2 - dimension, from, to);
  const face = (cell: number): number =>
    (nodes[Math.max(cell, 0)] + nodes[Math.min(cell + 1, last)]) / 2;
  return {
    nodes,
    volumes: nodes.map((_, i) => powerIntegral(dimension, face(i - 1), face(i))),
    areas: nodes
      .subarray(1)
      .map((to, cell) =>
        isSmooth ? section(face(cell)) : (to - nodes[cell]) / span(nodes[cell], to),
      ),
    section,
    span,
  };
}

/** u″ + (β/x) u′ with a backward difference is a volume scheme whose areas grow by j / (j − β). */
function backwardGeometry(nodes: Float64Array, power: number): Geometry {
  const areas = new Float64Array(nodes.length).fill(1);
  for (let j = 1; j < areas.length; j++) areas[j] = (areas[j - 1] * j) / (j - power);
  const volumes = areas.map((area) => area * nodes[1]);
  return {
    nodes,
    volumes,
    areas,
    section: () => 1,
    span: (from, to) => to - from,
    pointwise: true,
  };
}
