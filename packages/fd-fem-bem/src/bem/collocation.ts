import { addScaled, dot } from "@frac/linalg";
import type { HeatKernel } from "./heat-kernel.ts";

/** A condition at each step's middle: u = signal if `fixed`, or else flux = signal − conductance · u. */
export interface End {
  readonly place: number;
  readonly fixed: boolean;
  readonly signal: Float64Array;
  readonly conductance: Float64Array;
}

/** u at one point, as boundary + initial · (u at t = 0) + source · f. */
export interface HeatResponse {
  /** What the boundary data alone give. */
  readonly boundary: number;
  /** For each cell. */
  readonly initial: Float64Array;
  /** Step after step, for each cell. */
  readonly source: Float64Array;
}

/** The weights of an end's inward flux and of −u there, for each step. */
type Layers = readonly [single: Float64Array, double: Float64Array];

/**
 * Green's formula η u = Σ (A flux − B u) + Σ C initial + Σ d source, with η = ½ at the ends and 1
 * inside, held at both ends in the middle of each step. Each end has one unknown a step: the flux
 * where u is given, and otherwise u. They are stored step by step, left before right.
 */
export class Collocation {
  /** At each end in the last step. The weights depend only on the lag, so earlier steps use their tails. */
  private readonly last: { readonly layers: Layers[]; readonly source: Float64Array }[];
  private readonly initial: Float64Array[];

  constructor(
    private readonly kernel: HeatKernel,
    private readonly ends: readonly End[],
    private readonly times: Float64Array,
  ) {
    const latest = times.length - 1;
    this.last = ends.map(({ place }, e) => {
      const layers = this.layersAt(place, times[latest]);
      layers[e][1][latest] += 0.5;
      return { layers, source: kernel.source(place, times[latest]) };
    });
    this.initial = [...times].flatMap((t) => ends.map(({ place }) => kernel.initial(place, t)));
  }

  /** The ends' unknowns, step after step. */
  solve(initial: Float64Array, source: Float64Array): Float64Array {
    const unknowns = new Float64Array(2 * this.times.length);
    for (const step of this.times.keys()) {
      const rows = [0, 1].map((e) => this.equation(step, e));
      const [left, right] = rows.map((row) => sumOf(row, unknowns, initial, source));
      const [[a, b], [c, d]] = rows.map((row) => row.unknowns.subarray(-2));
      unknowns.set(solvePair(a, b, c, d, -left, -right), 2 * step);
    }
    return unknowns;
  }

  /** u at (x, t), with the ends' unknowns eliminated by a transposed sweep back in time. */
  response(x: number, t: number): HeatResponse {
    const { unknowns, initial, source, ...known } = this.formula(x, t);
    let { boundary } = known;
    for (let step = this.times.length - 1; step >= 0; step--) {
      const rows = [0, 1].map((e) => this.equation(step, e));
      const [[a, b], [c, d]] = rows.map((row) => row.unknowns.subarray(-2));
      const factors = solvePair(a, c, b, d, -unknowns[2 * step], -unknowns[2 * step + 1]);
      for (const [e, row] of rows.entries()) {
        boundary += factors[e] * row.boundary;
        addScaled(unknowns.subarray(0, row.unknowns.length), factors[e], row.unknowns);
        addScaled(initial, factors[e], row.initial);
        addScaled(source.subarray(0, row.source.length), factors[e], row.source);
      }
    }
    return { boundary, initial, source };
  }

  /** u at (x, t). */
  formula(x: number, t: number): Row {
    const { kernel, ends } = this;
    const factor = ends.some(({ place }) => place === x) ? 2 : 1;
    const scaled = (weights: Float64Array): Float64Array => weights.map((w) => factor * w);
    const layers = this.layersAt(x, t).map(([a, b]): Layers => [scaled(a), scaled(b)]);
    return {
      ...this.withConditions(layers, 0),
      initial: scaled(kernel.initial(x, t)),
      source: scaled(kernel.source(x, t)),
    };
  }

  /** A sum that must be 0. Its lists stop at this step. */
  private equation(step: number, end: number): Row {
    const { layers, source } = this.last[end];
    const initial = this.initial[2 * step + end];
    const skipped = this.times.length - 1 - step;
    return {
      ...this.withConditions(layers, skipped),
      initial,
      source: source.subarray(skipped * initial.length),
    };
  }

  private layersAt(x: number, t: number): Layers[] {
    const { kernel, ends } = this;
    return ends.map(({ place }) => [
      kernel.singleLayer(place, x, t),
      kernel.doubleLayer(place, x, t),
    ]);
  }

  private withConditions(layers: Layers[], skipped: number): Pick<Row, "boundary" | "unknowns"> {
    const steps = this.times.length - skipped;
    const unknowns = new Float64Array(2 * steps);
    let boundary = 0;
    for (const [e, { fixed, signal, conductance }] of this.ends.entries()) {
      const [single, double] = layers[e].map((weights) => weights.subarray(skipped));
      for (let j = 0; j < steps; j++) {
        boundary += (fixed ? -double[j] : single[j]) * signal[j];
        unknowns[2 * j + e] = fixed ? single[j] : -double[j] - conductance[j] * single[j];
      }
    }
    return { boundary, unknowns };
  }
}

interface Row extends HeatResponse {
  readonly unknowns: Float64Array;
}

export function sumOf(
  row: Row,
  unknowns: Float64Array,
  initial: Float64Array,
  source: Float64Array,
): number {
  const weighted = (weights: Float64Array, values: Float64Array): number =>
    dot(weights, values.subarray(0, weights.length));
  const data = weighted(row.initial, initial) + weighted(row.source, source);
  return row.boundary + weighted(row.unknowns, unknowns) + data;
}

/** Solves [a b; c d] x = [first, second]. */
function solvePair(
  ...[a, b, c, d, first, second]: [number, number, number, number, number, number]
): number[] {
  const determinant = a * d - b * c;
  return [(d * first - b * second) / determinant, (a * second - c * first) / determinant];
}
