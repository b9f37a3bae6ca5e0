import type { SelfSimilarSet, Similarity, SimilarityOptions } from "@frac/ifs-graphs";
import { compose } from "@frac/ifs-graphs/internal";
import { formulaOf } from "@frac/study/internal";

/** A map as it was typed. Each number is an expression, as in a problem file. */
export interface DraftMap {
  scale: string;
  /** Degrees: one angle in the plane, three in space (about x, then y, then z), otherwise none. */
  rotate: string[];
  reflect: boolean;
  shift: string[];
}

export interface Draft {
  readonly maps: DraftMap[];
  readonly corners: string[][];
}

/** A draft worked out, as plain data for `selfSimilarSet`. */
export interface Stated {
  readonly maps: readonly SimilarityOptions[];
  readonly corners: readonly number[][];
}

export function statedOf({ maps, corners }: Draft): Stated {
  const numbers = (texts: readonly string[], place: string): number[] =>
    texts.map((text, k) => constantOf(text, `${place}[${k}]`));
  return {
    maps: maps.map(({ scale, rotate, reflect, shift }, i) => {
      const angles = numbers(rotate, `maps[${i}].rotate`);
      return {
        scale: constantOf(scale, `maps[${i}].scale`),
        rotate: angles.length === 3 ? rotationOf(angles) : angles[0],
        reflect,
        shift: numbers(shift, `maps[${i}].shift`),
      };
    }),
    corners: corners.map((corner, a) => numbers(corner, `corners[${a}]`)),
  };
}

function constantOf(text: string, place: string): number {
  if (text.trim() === "") throw new RangeError(`${place} is empty; give a number, such as 1/3.`);
  const scope = { fixed: new Map(), unknowns: [], series: [], functions: new Map() };
  try {
    return formulaOf(text, place, scope, { variables: [] }).tree as number;
  } catch (error) {
    // This view has no parameters.
    throw new RangeError((error as Error).message.replace(/add it under .*/, "use numbers."));
  }
}

function rotationOf(degrees: readonly number[]): number[][] {
  const turns = degrees.map((angle, axis): Similarity => {
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f((angle * Math.PI) / 180));
    const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
    const matrix = new Float64Array(9);
    matrix[4 * axis] = 1;
    [matrix[4 * i], matrix[4 * j], matrix[3 * j + i], matrix[3 * i + j]] = [cos, cos, sin, -sin];
    return { scale: 1, matrix, shift: new Float64Array(3) };
  });
  const { matrix } = turns.reduce((inner, outer) => compose(outer, inner));
  return [0, 3, 6].map((row) => Array.from(matrix.subarray(row, row + 3)));
}

/** A preset, for editing. None of them reflects, or turns by a right angle about y. */
export function draftOf({ maps, corners, axes }: SelfSimilarSet): Draft {
  const anglesOf = ({ matrix: m, scale }: Similarity): number[] => {
    if (axes === 2) return [Math.atan2(m[2], m[0])];
    if (axes !== 3) return [];
    return [Math.atan2(m[7], m[8]), Math.asin(-m[6] / scale), Math.atan2(m[3], m[0])];
  };
  return {
    maps: maps.map((map) => ({
      scale: spelt(map.scale),
      rotate: anglesOf(map).map((angle) => spelt((angle * 180) / Math.PI)),
      reflect: false,
      shift: Array.from(map.shift, spelt),
    })),
    corners: corners.map((corner) => Array.from(corner, spelt)),
  };
}

/** As a person would type it: 1/3 or sqrt(3)/4, and failing that a decimal. */
function spelt(value: number): string {
  for (const square of [1, 3, 6]) {
    for (let below = 1; below <= 12; below++) {
      const exact = (value * below) / Math.sqrt(square);
      const above = Math.round(exact);
      if (Math.abs(exact - above) > 1e-10) continue;
      const top = square === 1 ? `${above}` : `${above}*sqrt(${square})`.replace(/^(-?)1\*/, "$1");
      return below === 1 ? top : `${top}/${below}`;
    }
  }
  return String(Number(value.toFixed(6)));
}

export function isDraft(value: unknown): value is Draft {
  const { maps, corners } = (value ?? {}) as Draft;
  const isTexts = (list: unknown): boolean =>
    Array.isArray(list) && list.every((text) => typeof text === "string");
  return (
    [maps, corners].every((list) => Array.isArray(list) && list.length >= 2) &&
    corners.every(isTexts) &&
    maps.every((map) => [[map?.scale], map?.rotate, map?.shift].every(isTexts))
  );
}
