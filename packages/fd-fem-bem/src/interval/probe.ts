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
  const { nodes, cells, geometry } = mesh;
  const cell = mesh.cellAt(x);
  const count = Math.min(4, cells + 1);
  const first = Math.max(0, Math.min(cell - 1, cells + 1 - count));
  const indices = Array.from({ length: count }, (_, k) => first + k);

  const places = [0];
  let smoothness = 1;
  const local = transport.diffusivity[cell];
  const whole = geometry.span(nodes[cell], nodes[cell + 1]);
  for (let k = first; k < first + count - 1; k++) {
    const own = transport.diffusivity[k];
    places.push(places[k - first] + geometry.span(nodes[k], nodes[k + 1]) / own);
    const ratio = (places[k - first + 1] - places[k - first]) / (whole / local);
    // Very uneven places make a cubic swing too, so a strong contrast also fades it.
    const contrast = Math.min(ratio, 1 / ratio);
    smoothness *= (own / stableDiffusivity(own, transport.velocity[k], mesh.widthOf(k))) ** 8;
    smoothness *= (2 * contrast) / (1 + contrast * contrast);
  }
  let resistance = 0;
  new PiecewiseRule(diffusivity).over(nodes[cell], x, (at, weight) => {
    resistance += weight / curveAt(diffusivity, at);
  });

  const part = geometry.span(nodes[cell], x);
  resistance *= x > nodes[cell] ? part / (x - nodes[cell]) : 0;
  const share = (local > 0 ? resistance * local : part) / whole;
  const weights = new Float64Array(count);
  // A diffusivity of 0 leaves the smoothness NaN.
  const cubic = smoothness || 0;
  if (cubic > 0) lagrangeWeights(places, places[cell - first] + resistance, weights);
  for (let k = 0; k < count; k++) weights[k] *= cubic;
  weights[cell - first] += (1 - cubic) * (1 - share);
  weights[cell - first + 1] += (1 - cubic) * share;
  return { indices, weights };
}
