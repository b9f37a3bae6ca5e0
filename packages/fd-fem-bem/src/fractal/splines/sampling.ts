import { graphOf, type SelfSimilarSet, type Similarity } from "@frac/ifs-graphs";
import type { SimpsonRule } from "./simpson-rule.ts";
import { Spline } from "./spline.ts";
import { applyToEach } from "./table.ts";

export type Sampled = Spline | ((x: number, y: number, z: number) => number);

/** A field's values at a rule's points in any one cell of a level. Each call may overwrite the last. */
export function samplerOf(
  set: SelfSimilarSet,
  level: number,
  rule: SimpsonRule,
  field: Sampled,
): (cell: number) => Float64Array {
  const points = graphOf(set, rule.level);
  const samples = new Float64Array(points.vertexCount);
  if (!(field instanceof Spline)) {
    const { axes } = set;
    const at = new Float64Array(Math.max(axes, 3));
    const { coordinates } = points;
    return (cell) => {
      const { matrix, shift } = mapOf(set, level, cell);
      for (let p = 0; p < samples.length; p++) {
        for (let i = 0; i < axes; i++) {
          at[i] = shift[i];
          for (let j = 0; j < axes; j++) at[i] += matrix[i * axes + j] * coordinates[j][p];
        }
        samples[p] = field(at[0], at[1], at[2]);
      }
      return samples;
    };
  }
  if (field.level <= level) {
    const [jets, width] = [field.jetsAt(level), 2 * set.corners.length];
    return (cell) => applyToEach(rule.values, jets.subarray(cell * width, (cell + 1) * width));
  }
  const values = field.values(level + rule.level);
  const [own, all] = [points.cells, graphOf(set, level + rule.level).cells];
  return (cell) => {
    for (let k = 0; k < own.length; k++) samples[own[k]] = values[all[cell * own.length + k]];
    return samples;
  };
}

/** The map from the whole set onto a cell. */
function mapOf(
  { maps, axes }: SelfSimilarSet,
  level: number,
  cell: number,
): Omit<Similarity, "scale"> {
  // The matrix by rows, then the shift.
  let [map, next] = [0, 1].map(() => new Float64Array(axes * (axes + 1)));
  for (let i = 0; i < axes; i++) map[i * axes + i] = 1;
  for (let k = 0, rest = cell; k < level; k++, rest = Math.floor(rest / maps.length)) {
    const { matrix, shift } = maps[rest % maps.length];
    next.fill(0).set(shift, axes * axes);
    for (let i = 0; i < axes; i++) {
      for (let l = 0; l < axes; l++) {
        const entry = matrix[i * axes + l];
        for (let j = 0; j < axes; j++) next[i * axes + j] += entry * map[l * axes + j];
        next[axes * axes + i] += entry * map[axes * axes + l];
      }
    }
    [map, next] = [next, map];
  }
  return { matrix: map, shift: map.subarray(axes * axes) };
}
