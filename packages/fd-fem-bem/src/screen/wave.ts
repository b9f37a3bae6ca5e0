import type { Piece } from "@frac/ifs-graphs";
import type { KrylovResult } from "@frac/linalg";
import { Radiation } from "./radiation.ts";
import { type Rules, requireTolerance } from "./rules.ts";
import type { Complex } from "./sources.ts";

/** How a scattered wave's field is evaluated. */
export interface FieldOptions {
  /** A looser one is much quicker for a picture. Default: the screen's. */
  readonly tolerance?: number;
}

type Points = readonly ArrayLike<number>[];

/** A plane wave and what a screen makes of it. Complex values are laid out as re, im, re, im. */
export interface ScatteredWave extends Pick<KrylovResult, "status" | "message" | "iterations"> {
  /** The unit vector along which the incident wave travels. */
  readonly direction: Float64Array;
  /** On each element, against the Hausdorff measure of total mass 1. */
  readonly density: Float64Array;
  /** At points (x, y, z), which may be on the screen. */
  scatteredField(points: Points, options?: FieldOptions): Float64Array;
  /** The incident and the scattered field together. */
  totalField(points: Points, options?: FieldOptions): Float64Array;
  /** The u∞ with u ~ u∞ e^(ikr)/r, in directions (x, y, z) of any length. */
  farField(directions: Points, options?: FieldOptions): Float64Array;
  /** ∫ |u∞|² over the unit sphere. By the optical theorem it is 4π Im u∞(direction) / k. */
  crossSection(): number;
}

function pointOf(name: string, given: ArrayLike<number>): number[] {
  const point = Array.from(given ?? []);
  if (point.length === 3 && point.every(Number.isFinite)) return point;
  throw new RangeError(
    `${name} must be 3 finite numbers, but is [${point.length ? point : given}].`,
  );
}

export function unitVector(name: string, given: ArrayLike<number>): number[] {
  const vector = pointOf(name, given);
  const length = Math.hypot(...vector);
  if (length === 0) throw new RangeError(`${name} must point somewhere, but is [${vector}].`);
  return vector.map((part) => part / length);
}

function tabulated(points: readonly number[][], field: (point: number[]) => Complex): Float64Array {
  const values = new Float64Array(2 * points.length);
  for (const [k, point] of points.entries()) values.set(field(point), 2 * k);
  return values;
}

export function scatteredWave(
  rules: Rules,
  elements: readonly Piece[],
  direction: readonly number[],
  { x: density, status, message, iterations }: Omit<KrylovResult, "residualNorm">,
): ScatteredWave {
  let last: { tolerance: number; radiation: Radiation } | undefined;
  const radiationFor = ({ tolerance = rules.tolerance }: FieldOptions = {}): Radiation => {
    requireTolerance(tolerance);
    if (last?.tolerance !== tolerance) {
      last = { tolerance, radiation: new Radiation(rules.within(tolerance), elements, density) };
    }
    return last.radiation;
  };
  const scatteredField = (points: Points, options?: FieldOptions): Float64Array => {
    const checked = points.map((point, k) => pointOf(`points[${k}]`, point));
    return tabulated(checked, (point) => radiationFor(options).near(point));
  };
  return {
    status,
    message,
    iterations,
    direction: Float64Array.from(direction),
    density: density.slice(),
    scatteredField,
    totalField(points: Points, options?: FieldOptions): Float64Array {
      return scatteredField(points, options).map((value, k) => {
        const travelled = direction.reduce((sum, part, i) => sum + part * points[k >> 1][i], 0);
        return value + (k % 2 === 0 ? Math.cos : Math.sin)(rules.wavenumber * travelled);
      });
    },
    farField(directions: Points, options?: FieldOptions): Float64Array {
      const checked = directions.map((given, k) => unitVector(`directions[${k}]`, given));
      return tabulated(checked, (towards) => radiationFor(options).far(towards));
    },
    crossSection: () => radiationFor().crossSection(),
  };
}
