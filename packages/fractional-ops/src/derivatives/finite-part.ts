import { dot } from "@frac/linalg";
import { lobattoRule } from "./lobatto.ts";
import type { RealFunction } from "./options.ts";
import { reciprocalGamma } from "./power-kernel.ts";

export interface Approximation {
  readonly value: number;
  readonly error: number;
  /** The size of the terms behind the value, against which an error is small or not. */
  readonly size: number;
}

/** A function between two points, as a Legendre series. */
interface Panel {
  readonly near: number;
  readonly far: number;
  readonly series: readonly number[];
  readonly largest: number;
  /** The size of the last coefficients, and what round-off alone would make it. */
  readonly tail: number;
  readonly noise: number;
}

const NODES = 32;
const MOST_HALVINGS = 120;
const MOST_PANELS = 600;

function panelOf(f: RealFunction, near: number, far: number): Panel {
  const { nodes, transform } = lobattoRule(NODES);
  const values = nodes.map((u) => f(u === 1 ? far : near + u * (far - near)));
  const changes = values.map((value) => value - values[0]);
  const series = transform.map((row) => dot(row, changes));
  series[0] += values[0];
  const largest = Math.max(...values.map(Math.abs));
  const tail = Math.max(...series.slice(-6).map(Math.abs));
  // The nodes are rounded too, which counts for much in a short panel far from 0.
  const moved = Math.max(...changes.map(Math.abs)) * (4 + Math.abs(near / (far - near)));
  return { near, far, series, largest, tail, noise: 2 * Number.EPSILON * (largest + moved) };
}

/**
 * The panel at the point itself, where the operator takes P_k(1 − 2s) to
 * (1 − power)_k / Γ(power + k + 1). Those grow with k, so terms that are only noise are left out.
 */
function singularPart(panel: Panel, power: number): Approximation {
  const { near, far, series, largest, tail, noise } = panel;
  const scale = Math.abs(far - near) ** power;
  let last = NODES - 1;
  while (last > 0 && Math.abs(series[last]) <= Math.max(2 * tail, noise / 4)) last--;
  let [value, gain, rising] = [0, 0, 1];
  for (let k = 0; k < NODES; k++) {
    const moment = scale * rising * reciprocalGamma(power + k + 1);
    if (k <= last) value += moment * series[k];
    if (k <= last + 2 || tail > noise) gain = Math.max(gain, Math.abs(moment));
    rising *= k + 1 - power;
  }
  return { value, error: 2 * Math.max(tail, noise) * gain, size: largest * scale };
}

/** ∫ f over the cells between the edges, splitting the worst panel until round-off is reached. */
function regularPart(f: RealFunction, edges: readonly number[]): Approximation {
  const panels = edges.slice(1).map((far, k) => panelOf(f, edges[k], far));
  const widthOf = ({ near, far }: Panel): number => Math.abs(far - near);
  const total = (part: (panel: Panel) => number): number =>
    panels.reduce((sum, panel) => sum + widthOf(panel) * part(panel), 0);
  while (panels.length > 0 && panels.length < MOST_PANELS) {
    const gains = panels.map((panel) =>
      panel.tail > panel.noise ? panel.tail * widthOf(panel) : 0,
    );
    const most = Math.max(...gains);
    if (!(most > Number.EPSILON * total(({ series }) => Math.abs(series[0])))) break;
    const worst = gains.indexOf(most);
    const { near, far } = panels[worst];
    const middle = (near + far) / 2;
    if (middle === near || middle === far) break;
    panels.splice(worst, 1, panelOf(f, near, middle), panelOf(f, middle, far));
  }
  return {
    value: total(({ series }) => series[0]),
    error: total(({ tail, noise }) => Math.max(tail, noise)),
    size: total(({ series }) => Math.abs(series[0])),
  };
}

/**
 * ∫ |at − t|^(power−1) f(t) dt / Γ(power) between `start` and `at`, in either order. For a negative
 * power this is Hadamard's finite part, which is the Riemann-Liouville derivative. Only the panel
 * at the point needs f to be smooth, so it is halved until f is; the rest is a plain integral.
 */
export function finitePart(
  f: RealFunction,
  power: number,
  start: number,
  at: number,
): Approximation {
  const edges = [start];
  let best = { value: Number.NaN, error: Infinity, size: 0 };
  let kept = 1;
  while (edges.length < MOST_HALVINGS) {
    const far = edges[edges.length - 1];
    const panel = panelOf(f, at, far);
    const part = singularPart(panel, power);
    if (part.error < best.error) [best, kept] = [part, edges.length];
    if (!(panel.tail > panel.noise) || Math.abs(far - at) < 1e-12 * Math.abs(at)) break;
    edges.push((at + far) / 2);
  }
  const factor = reciprocalGamma(power);
  const weighted = (t: number): number => factor * Math.abs(at - t) ** (power - 1) * f(t);
  const rest = regularPart(weighted, factor === 0 ? [] : edges.slice(0, kept));
  const value = best.value + rest.value;
  // A short panel's terms are huge and cancel, so they are no measure of a derivative's size.
  const share = Math.abs((edges[kept - 1] - at) / (start - at));
  const size = power > 0 ? best.size + rest.size : (best.size + rest.size) * share ** -power;
  return { value, error: best.error + rest.error, size: Math.max(size, Math.abs(value)) };
}
