import { type DiffusivityDerivative, nodalFields } from "../space.ts";
import type { TensorField } from "./assembly.ts";
import type { Geometry } from "./mesh.ts";
import type { ElementField } from "./simplices.ts";

/** The entries xx, xy and yy of the tensor that each field multiplies. */
const UNITS = { scalar: [1, 0, 1], xx: [1, 0, 0], xy: [0, 1, 0], yy: [0, 0, 1] };

/** K is linear in the diffusivity, and a cell feels only the mean of it at its corners. */
export function diffusivityDerivative(
  { cells, measures, slopes: [gx, gy], dimension, size }: Geometry,
  fixed: Uint8Array,
  diffusivity: ElementField | TensorField,
): DiffusivityDerivative {
  const isTensor = typeof diffusivity === "object" && "xx" in diffusivity;
  const fields = nodalFields(
    isTensor
      ? (["xx", "xy", "yy"] as const).map((key) => ({ field: diffusivity[key], unit: UNITS[key] }))
      : [{ field: diffusivity, unit: UNITS.scalar }],
  );
  const corners = dimension + 1;
  // What each corner's free row gets from a unit change at one corner of the cell.
  const loads = new Float64Array(corners);
  const overCells = (u: Float64Array, visit: (first: number, offset: number) => void): void => {
    for (const [k, { unit }] of fields.entries()) {
      const [xx, xy, yy] = unit;
      for (let cell = 0, first = 0; cell < measures.length; cell++, first += corners) {
        let [ux, uy] = [0, 0];
        for (let at = first; at < first + corners; at++) {
          ux += gx[at] * u[cells[at]];
          uy += gy[at] * u[cells[at]];
        }
        for (let a = 0, at = first; a < corners; a++, at++) {
          const work = gx[at] * (xx * ux + xy * uy) + gy[at] * (xy * ux + yy * uy);
          loads[a] = fixed[cells[at]] ? 0 : (measures[cell] * work) / corners;
        }
        visit(first, k * size);
      }
    }
  };
  return {
    fields: fields.length,
    addChange: (scale, change, u, out) =>
      overCells(u, (first, offset) => {
        let sum = 0;
        for (let a = 0; a < corners; a++) sum += change[offset + cells[first + a]];
        for (let a = 0; a < corners; a++) out[cells[first + a]] += scale * sum * loads[a];
      }),
    addGradient: (scale, weights, u, gradient) =>
      overCells(u, (first, offset) => {
        let sum = 0;
        for (let a = 0; a < corners; a++) sum += weights[cells[first + a]] * loads[a];
        for (let a = 0; a < corners; a++) gradient[offset + cells[first + a]] += scale * sum;
      }),
  };
}
