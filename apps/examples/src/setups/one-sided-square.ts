// The examples of Chi and Li (2017), on the unit square up to t = 1: u = x(1 − x) y(1 − y) e^(−t).
import {
  type EvolveOptions,
  type LatticeField,
  riemannLiouvilleRectangle,
  type Space,
  splitEuler,
} from "@frac/fd-fem-bem";
import { derivativeOf } from "./power-rule.ts";

export interface Medium {
  /** The same along both axes. */
  readonly order: number;
  readonly longitudinal: (x: number) => number;
  readonly transverse: (y: number) => number;
}

const PARABOLA = [0, 1, -1];
const parabola = derivativeOf(PARABOLA);

export function initial(x: number, y: number): number {
  return parabola(x) * parabola(y);
}

export function square(cells: number, medium: Medium): Space<LatticeField> {
  const { order, longitudinal, transverse } = medium;
  return riemannLiouvilleRectangle({
    x: { range: [0, 1], cells, order, left: (x) => longitudinal(x) },
    y: { range: [0, 1], cells, order, left: (_, y) => transverse(y) },
    form: "plain",
    scheme: "shifted",
  });
}

/** The paper's scheme, with the source that makes u the solution in that medium. */
export function squareRun(steps: number, medium: Medium): EvolveOptions<LatticeField> {
  const bend = derivativeOf(PARABOLA, medium.order);
  const profile = (x: number, y: number): number =>
    initial(x, y) +
    medium.longitudinal(x) * bend(x) * parabola(y) +
    medium.transverse(y) * parabola(x) * bend(y);
  const source = { profile, signal: (t: number): number => -Math.exp(-t) };
  return { law: splitEuler(), initial, source, end: 1, steps };
}
