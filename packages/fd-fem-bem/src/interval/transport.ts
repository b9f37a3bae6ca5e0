import type { Curve } from "../curve/curve.ts";
import type { Mesh } from "./mesh.ts";

/** How each cell couples its two nodes. */
export interface Transport {
  /** Harmonic means, which carry the flux exactly across a jump inside a cell. */
  readonly diffusivity: Float64Array;
  readonly velocity: Float64Array;
}

export function transportOf(mesh: Mesh, diffusivity: Curve, velocity: Curve): Transport {
  const resistivity = mesh.cellMeans(diffusivity, (value, x) => {
    if (!(value >= 0 && value < Infinity)) {
      throw new RangeError(`diffusivity must be 0 or more, but is ${value} at x = ${x}.`);
    }
    return 1 / Math.abs(value);
  });
  return {
    diffusivity: resistivity.map((value) => 1 / value),
    velocity: mesh.cellMeans(velocity, (value) => value),
  };
}

/**
 * (D⁸ + (vh/2)⁸)^⅛. Central differences oscillate once D < |v|h/2, and this never is. It adds only
 * O(h⁸) on a fine grid, where exponential fitting adds O(h²) that a fit mistakes for dispersion,
 * and unlike a plain maximum it is smooth in D and v.
 */
export function stableDiffusivity(diffusivity: number, velocity: number, width: number): number {
  const upwind = (Math.abs(velocity) * width) / 2;
  if (upwind === 0) return diffusivity;
  const larger = Math.max(diffusivity, upwind);
  const ratio = Math.min(diffusivity, upwind) / larger;
  const fourth = ratio * ratio * ratio * ratio;
  return larger * Math.sqrt(Math.sqrt(Math.sqrt(1 + fourth * fourth)));
}
