import type { DiffusivityDerivative } from "../space.ts";
import type { LineField, Mesh } from "./mesh.ts";

/** How each cell couples its two nodes. */
export interface Transport {
  /** Harmonic means, which carry the flux exactly across a jump inside a cell. */
  readonly diffusivity: Float64Array;
  readonly velocity: Float64Array;
}

export function transportOf(mesh: Mesh, diffusivity: LineField, velocity: LineField): Transport {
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

/** `held` lists the nodes whose rows are the identity's. */
export function diffusivityDerivative(
  mesh: Mesh,
  nodal: Float64Array,
  { diffusivity, velocity }: Transport,
  held: readonly number[],
): DiffusivityDerivative {
  // The slope of each cell's conductance with the diffusivity at its left node and at its right one.
  const [left, right] = [0, 1].map((side) =>
    diffusivity.map((mean, cell) => {
      const width = mesh.widthOf(cell);
      const felt = (mean / stableDiffusivity(mean, velocity[cell], width)) ** 7;
      return (
        ((felt * mesh.geometry.areas[cell]) / width / 2) * (mean / nodal[cell + side]) ** 2 || 0
      );
    }),
  );
  const free = new Float64Array(nodal.length).fill(1);
  for (const node of held) free[node] = 0;
  return {
    addChange(scale, change, u, out): void {
      for (let i = 0; i < left.length; i++) {
        const flux = scale * (left[i] * change[i] + right[i] * change[i + 1]) * (u[i] - u[i + 1]);
        out[i] += free[i] * flux;
        out[i + 1] -= free[i + 1] * flux;
      }
    },
    addGradient(scale, weights, u, gradient): void {
      for (let i = 0; i < left.length; i++) {
        const work =
          scale * (free[i] * weights[i] - free[i + 1] * weights[i + 1]) * (u[i] - u[i + 1]);
        gradient[i] += left[i] * work;
        gradient[i + 1] += right[i] * work;
      }
    },
  };
}
