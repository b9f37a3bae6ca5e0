// The inverse problem of Brociek, Wajda and Słota (2021): two orders and a heat capacity from sensors.
import { adiLaw, evolveMany } from "@frac/fd-fem-bem";
import { amplitude, atMidpoints, END, plate, plateSource } from "./two-sided-plate.ts";

export const CITATION =
  'Brociek, Wajda and Słota, "Inverse Problem for a Two-Dimensional Anomalous Diffusion Equation with a Fractional Derivative of the Riemann–Liouville Type" (2021)';

export const UNKNOWNS = [
  { name: "α", guess: 0.5, min: 0.01, max: 0.99 },
  { name: "β", guess: 0.5, min: 0.01, max: 0.99 },
  { name: "c", guess: 1000, min: 500, max: 1500 },
];
export const BOUNDS = UNKNOWNS.map(({ min, max }) => [min, max] as const);

const crossed = (xs: number[], ys: number[]): number[][] =>
  xs.flatMap((x) => ys.map((y) => [x, y]));

/** The paper's two layouts, under its names. */
const LAYOUTS = {
  P: crossed([0.2, 0.5, 1.5, 1.8], [0.1, 0.5, 0.9]),
  K: [...crossed([0.4, 1.6], [0.2, 0.5, 0.8]), [1, 0.5]],
};

export interface PlateSensors {
  /** The closed form at each sensor in turn, at the end of every step. */
  readonly exact: Float64Array;
  /** The ADI scheme's readings for (α, β, c), less the exact ones. */
  residuals(parameters: Float64Array): Float64Array;
  /** The same for many points. */
  batch(points: readonly Float64Array[]): Float64Array[];
}

export function plateSensors(layout: "P" | "K", cells: number, steps = cells): PlateSensors {
  const times = Array.from({ length: steps }, (_, k) => END * ((k + 1) / steps));
  const sensors = LAYOUTS[layout].map((point) => ({ point, times }));
  const exact = Float64Array.from(
    LAYOUTS[layout].flatMap(([x, y]) => times.map((t) => amplitude(x, y) * Math.sin(t / 100))),
  );
  const batch = (points: readonly Float64Array[]): Float64Array[] => {
    const members = points.map(([alpha, beta, heat]) => ({
      space: plate(cells, { alpha, beta, heat }),
      source: plateSource((signal) => atMidpoints(signal, END, steps), heat),
      law: adiLaw(),
      end: END,
      steps,
      sensors,
    }));
    return evolveMany(members).map(({ readings }) =>
      exact.map((value, i) => readings[Math.floor(i / steps)][i % steps] - value),
    );
  };
  return { exact, residuals: (parameters) => batch([parameters])[0], batch };
}
