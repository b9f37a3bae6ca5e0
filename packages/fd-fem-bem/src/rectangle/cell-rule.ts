import { PiecewiseRule } from "../curve/curve.ts";
import type { Grid, PlaneField } from "./grid.ts";

/** Points and weights in a cell's width, counted from 0 to 1. */
interface Rule {
  readonly shares: number[];
  readonly weights: number[];
}

/**
 * A product rule along x and y, and the field at its points, with x running fastest. A point at s
 * gives the share ½ + tilt · (s − ½) to the far node. A tilt of 1 is the hat function, which never
 * overshoots. One of 3 gives each node a linear field's own value, also on a side, where hats are off
 * by O(h).
 */
type Visit = (node: number, rules: readonly Rule[], values: Float64Array, tilt: number) => void;

/** A field is never read on a grid line, where it may be singular or between two values. */
const INSET = 1e-9;

function ruleOf(section?: (share: number) => number): Rule {
  const rule: Rule = { shares: [], weights: [] };
  const inside = section && ((share: number) => section(INSET + share * (1 - 2 * INSET)));
  new PiecewiseRule(inside ?? 0).over(0, 1, (share, weight) => {
    rule.shares.push(share);
    rule.weights.push(weight);
  });
  return rule;
}

const PLAIN = [ruleOf(), ruleOf()];
/** Carries a line through the two Gauss points on to the end of the cell. */
const BEYOND = (Math.sqrt(3) - 1) / 2;

/**
 * Visits each cell, by its lower left node, with 2 × 2 Gauss points on each piece between the jumps
 * that cross its two midlines. They are searched for only where the corners do not fit those points.
 */
function overCells(grid: Grid, field: (x: number, y: number) => number, visit: Visit): void {
  const [across, up] = grid.meshes;
  const inset = grid.meshes.map(({ nodes, width, cells }) =>
    nodes.map((at, k) => at + (k < cells ? INSET : -INSET) * width),
  );
  const corners = grid.tabulate((i, j) => field(inset[0][i], inset[1][j]));
  const values = new Float64Array(36);
  let [i, j] = [0, 0];
  const inCell = (right: number, above: number): number =>
    field(across.nodes[i] + right * across.width, up.nodes[j] + above * up.width);
  const sample = (rules: readonly Rule[]): void => {
    let k = 0;
    for (const above of rules[1].shares) {
      for (const right of rules[0].shares) values[k++] = inCell(right, above);
    }
  };
  for (j = 0; j < up.cells; j++) {
    for (i = 0; i < across.cells; i++) {
      const node = i + j * grid.shape[0];
      let rules = PLAIN;
      sample(rules);
      const smoothness = smoothnessOf(values, corners, node, grid.shape[0]);
      if (smoothness === 0) {
        rules = [ruleOf((right) => inCell(right, 0.5)), ruleOf((above) => inCell(0.5, above))];
        sample(rules);
      }
      visit(node, rules, values, 1 + 2 * smoothness);
    }
  }
}

/** 1 for a bilinear field and 0 at a jump, with no step in between for a fit to stumble on. */
function smoothnessOf(
  gauss: Float64Array,
  corners: Float64Array,
  node: number,
  row: number,
): number {
  let misfit = 0;
  let change = 0;
  for (let k = 0; k < 4; k++) {
    const near = gauss[k] + BEYOND * (gauss[k] - gauss[k ^ 1]);
    const far = gauss[k ^ 2] + BEYOND * (gauss[k ^ 2] - gauss[k ^ 3]);
    const corner = corners[node + (k & 1) + (k >> 1) * row];
    misfit += Math.abs(corner - near - BEYOND * (near - far));
    change += Math.abs(corner - gauss[k]);
  }
  if (misfit === 0) return 1;
  const roughness = (4 * misfit) / change;
  return roughness < 1 ? (1 - roughness * roughness) ** 2 : 0;
}

/** The integral of a field, shared out among the nodes. */
export function nodeIntegrals(grid: Grid, field: PlaneField): Float64Array {
  if (!grid.averages(field)) return grid.atNodes(field).map((value, n) => value * grid.volumes[n]);
  const integrals = new Float64Array(grid.size);
  const [row, area] = [grid.shape[0], grid.meshes[0].width * grid.meshes[1].width];
  overCells(grid, field, (node, rules, values, tilt) => {
    const across = rules[0];
    const up = rules[1];
    for (let b = 0, k = 0; b < up.shares.length; b++) {
      for (let a = 0; a < across.shares.length; a++, k++) {
        const mass = area * across.weights[a] * up.weights[b] * values[k];
        const upper = mass * (0.5 + tilt * (up.shares[b] - 0.5));
        const right = 0.5 + tilt * (across.shares[a] - 0.5);
        integrals[node] += (mass - upper) * (1 - right);
        integrals[node + 1] += (mass - upper) * right;
        integrals[node + row] += upper * (1 - right);
        integrals[node + row + 1] += upper * right;
      }
    }
  });
  return integrals;
}

/**
 * For x and for y, a field on the edge from each node to the next, times the width of that edge's
 * face. `fold` is its own inverse and picks the mean along the edge; the mean across is plain.
 */
export function edgeIntegrals(
  grid: Grid,
  field: PlaneField,
  fold: (value: number) => number,
): Float64Array[] {
  const { meshes, strides } = grid;
  if (!grid.averages(field)) {
    const folded = grid.atNodes(field).map(fold);
    return [0, 1].map((axis) =>
      grid.tabulate((i, j) => {
        if ((axis ? j : i) === meshes[axis].cells) return 0;
        const node = i + j * strides[1];
        const mean = fold((folded[node] + folded[node + strides[axis]]) / 2);
        return mean * meshes[1 - axis].volumes[axis ? i : j];
      }),
    );
  }
  const edges = meshes.map(() => new Float64Array(grid.size));
  overCells(grid, field, (node, rules, values, tilt) => {
    const row = rules[0].shares.length;
    for (let axis = 0; axis < 2; axis++) {
      const along = rules[axis].weights;
      const { shares, weights } = rules[1 - axis];
      for (let b = 0; b < shares.length; b++) {
        let sum = 0;
        for (let a = 0; a < along.length; a++) {
          sum += along[a] * fold(values[axis ? b + a * row : a + b * row]);
        }
        const strip = fold(sum) * weights[b] * meshes[1 - axis].width;
        const far = strip * (0.5 + tilt * (shares[b] - 0.5));
        edges[axis][node] += strip - far;
        edges[axis][node + strides[1 - axis]] += far;
      }
    }
  });
  return edges;
}
