import { type Curve, curveAt, PiecewiseRule } from "../curve/curve.ts";
import { lagrangeWeights } from "../curve/lagrange.ts";
import type { SparseVector } from "../space.ts";
import type { Mesh } from "./mesh.ts";
import { stableDiffusivity, type Transport } from "./transport.ts";

/**
 * Interpolation weights at x. They are cubic in ∫dx/D, in which u has no kink where D jumps, and
 * fade to linear as advection takes over the cell, where a cubic would overshoot at a front.
 */
export function interpolation(
  mesh: Mesh,
  transport: Transport,
  diffusivity: Curve,
  x: number,
): SparseVector {
  const { nodes, cells, width } = mesh;
  const cell = Math.min(Math.floor((x - nodes[0]) / width), cells - 1);
  const count = Math.min(4, cells + 1);
  const first = Math.max(0, Math.min(cell - 1, cells + 1 - count));
  const indices = Array.from({ length: count }, (_, k) => first + k);

  const places = [0];
  let smoothness = 1;
  const local = transport.diffusivity[cell];
  for (let k = first; k < first + count - 1; k++) {
    const own = transport.diffusivity[k];
    places.push(places[k - first] + width / own);
    // Very uneven places make a cubic swing too, so a strong contrast also fades it.
    const contrast = Math.min(own, local) / Math.max(own, local);
    smoothness *= (own / stableDiffusivity(own, transport.velocity[k], width)) ** 8;
    smoothness *= (2 * contrast) / (1 + contrast * contrast);
  }
  let resistance = 0;
  new PiecewiseRule(diffusivity).over(nodes[cell], x, (at, weight) => {
    resistance += weight / curveAt(diffusivity, at);
  });

  const share = local > 0 ? (resistance * local) / width : (x - nodes[cell]) / width;
  const weights = new Float64Array(count);
  // A diffusivity of 0 leaves the smoothness NaN.
  const cubic = smoothness || 0;
  if (cubic > 0) lagrangeWeights(places, places[cell - first] + resistance, weights);
  for (let k = 0; k < count; k++) weights[k] *= cubic;
  weights[cell - first] += (1 - cubic) * (1 - share);
  weights[cell - first + 1] += (1 - cubic) * share;
  return { indices, weights };
}
