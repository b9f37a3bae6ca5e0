import type { Complex } from "@frac/fractional-ops";
import { addScaled } from "@frac/linalg";
import type { SparseVector } from "../space.ts";
import { read } from "../time/recorder.ts";
import { largest } from "./actions.ts";
import { complexVector, type Transform } from "./equation.ts";
import { type ContourNode, hyperbola, type Sector } from "./hyperbola.ts";

export interface Reading {
  readonly index: number;
  readonly time: number;
  readonly probe: SparseVector;
}

/** Times that share a contour. */
export interface Window {
  readonly span: [first: number, last: number];
  readonly readings: Reading[];
}

/** The most that a window's last time may be of its first. */
const RATIO = 10;
const MOST_CONTOURS = 4;

/** From the latest down, so that the first window ends at `end`. */
export function windowsOf(readings: readonly Reading[], end: number): Window[] {
  const windows: Window[] = [{ span: [end, end], readings: [] }];
  for (const reading of readings.toSorted((a, b) => b.time - a.time)) {
    const { time } = reading;
    if (time * RATIO < windows[windows.length - 1].span[1]) {
      windows.push({ span: [time, time], readings: [] });
    }
    const window = windows[windows.length - 1];
    window.span[0] = time;
    window.readings.push(reading);
  }
  return windows;
}

interface Sums {
  /** At the window's last time, and then at its first if that is another. */
  readonly states: Float64Array[];
  readonly values: Float64Array;
  /** Whether every solve reached its accuracy. */
  readonly isSolved: boolean;
}

export interface Inversion {
  readonly transform: Transform;
  readonly sector: Sector;
  readonly initial: Float64Array;
  readonly tolerance: number;
  /** Called before each node. True stops the work. */
  interrupt(): boolean;
}

/** Sums along ever finer contours until two agree. Undefined if it was interrupted. */
export function invert(window: Window, how: Inversion): (Sums & { error: number }) | undefined {
  const { sector, tolerance, initial } = how;
  const exponent = Math.log(20 / tolerance) + sector.vertex * window.span[1];
  let best: (Sums & { error: number }) | undefined;
  let coarse: Sums | undefined;
  for (let pass = 0; pass < MOST_CONTOURS; pass++) {
    // A step of 3 is more than one node is worth, so that no two contours are the same.
    const nodes = hyperbola(sector, window.span, exponent + 3 * pass ** 2);
    const fine = sumAlong(nodes, window, how);
    if (!fine) return undefined;
    if (coarse) {
      const parts = [...fine.states, fine.values];
      const gaps = [...coarse.states, coarse.values].map((part, k) => {
        addScaled(part, -1, parts[k]);
        return largest(part);
      });
      const size = Math.max(...[initial, ...parts].map(largest));
      const error = fine.isSolved ? Math.max(...gaps) / (size || 1) : Infinity;
      if (best && !(error < best.error)) break;
      best = { ...fine, error };
      if (error <= tolerance || error === Infinity) break;
    }
    coarse = { ...fine, states: fine.states.map((s) => s.slice()), values: fine.values.slice() };
  }
  return best;
}

function sumAlong(
  nodes: readonly ContourNode[],
  { span: [first, last], readings }: Window,
  { transform, initial, tolerance, interrupt }: Inversion,
): Sums | undefined {
  const times = first < last ? [last, first] : [last];
  const states = times.map(() => new Float64Array(initial.length));
  const values = new Float64Array(readings.length);
  const image = complexVector(initial.length);
  let isSolved = true;
  for (const node of nodes) {
    if (interrupt()) return undefined;
    const factors = times.map((time) => factorOf(node, time));
    // Far along the contour the solves are hard, but count for little.
    const share = Math.max(...factors.map(({ re, im }) => Math.hypot(re, im)));
    const accuracy = (tolerance * Math.hypot(node.s.re, node.s.im)) / (10 * nodes.length * share);
    isSolved = transform(node.s, Math.min(accuracy, 0.01), image) && isSolved;
    for (const [k, { re, im }] of factors.entries()) {
      addScaled(states[k], re, image.re);
      addScaled(states[k], -im, image.im);
    }
    for (const [k, { time, probe }] of readings.entries()) {
      const { re, im } = factorOf(node, time);
      values[k] += re * read(probe, image.re) - im * read(probe, image.im);
    }
  }
  return { states, values, isSolved };
}

/** weight · e^(s t). */
function factorOf({ s, weight }: ContourNode, time: number): Complex {
  const size = Math.exp(s.re * time);
  const [cos, sin] = [size * Math.cos(s.im * time), size * Math.sin(s.im * time)];
  return { re: weight.re * cos - weight.im * sin, im: weight.re * sin + weight.im * cos };
}
