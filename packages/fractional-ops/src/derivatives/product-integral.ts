import { convolve } from "@frac/linalg";
import type { Pieces } from "./interpolant.ts";
import { lobattoRule } from "./lobatto.ts";
import { decayMoments, powerAsExponentials, reciprocalGamma } from "./power-kernel.ts";

/** The kernel s^(order−1) e^(−tempering·s) / Γ(order), for an order in (0, 2]. */
interface Kernel {
  readonly order: number;
  readonly tempering: number;
}

/** The kernel's integral against the pieces, up to each node of an even grid, by FFT. */
export function integrateEven(pieces: Pieces, step: number, kernel: Kernel): Float64Array {
  const { order } = kernel;
  const fade = kernel.tempering * step;
  const cells = pieces[0].length;
  const nearest = new Float64Array(pieces.length);
  decayMoments(order, fade, nearest);
  const moments = pieces.map(() => new Float64Array(cells));
  const [near, far] = [lobattoRule(24), lobattoRule(5)];
  // Differences of powers give these in closed form, but lose all their digits at a long lag.
  for (let lag = 1; lag < cells && fade * lag < 700; lag++) {
    const { nodes, weights } = lag < 64 ? near : far;
    for (let i = 0; i < nodes.length; i++) {
      const distance = lag + nodes[i];
      let term = weights[i] * Math.exp((order - 1) * Math.log(distance) - fade * distance);
      for (let k = 0; k < moments.length; k++, term *= nodes[i]) moments[k][lag] += term;
    }
  }
  const scale = step ** order * reciprocalGamma(order);
  const sums = new Float64Array(cells + 1);
  for (const [k, piece] of pieces.entries()) {
    moments[k][0] = nearest[k];
    const part = convolve(piece, moments[k]);
    for (let j = 0; j < cells; j++) sums[j + 1] += scale * part[j];
  }
  return sums;
}

/**
 * The same on any grid. Beyond the nearest cell the kernel is a sum of exponentials (times s, for
 * an order above 1), whose integrals pass from node to node.
 */
export function integrateUneven(
  pieces: Pieces,
  widths: Float64Array,
  { order, tempering }: Kernel,
): Float64Array {
  const whole = Math.ceil(order);
  const range = [widths.reduce((a, b) => Math.min(a, b)), widths.reduce((a, b) => a + b)] as const;
  const { nodes: rates, weights } = powerAsExponentials(whole - order, range, 1e-14);
  // For each rate: ∫ e^(−rs) p ds and ∫ s e^(−rs) p ds over the past.
  const [plain, levered] = [new Float64Array(rates.length), new Float64Array(rates.length)];
  const moments = new Float64Array(pieces.length + whole - 1);
  const own = new Float64Array(pieces.length);
  const against = (shift: number): number => {
    let sum = 0;
    for (let k = 0; k < own.length; k++) sum += own[k] * moments[k + shift];
    return sum;
  };
  const scale = reciprocalGamma(order);
  const sums = new Float64Array(widths.length + 1);
  for (let j = 0; j < widths.length; j++) {
    const width = widths[j];
    for (let k = 0; k < own.length; k++) own[k] = pieces[k][j];
    decayMoments(order, tempering * width, moments);
    let sum = width ** order * against(0);
    for (let q = 0; q < rates.length; q++) {
      const decay = decayMoments(1, (rates[q] + tempering) * width, moments);
      const past = decay * (whole === 1 ? plain[q] : levered[q] + width * plain[q]);
      sum += weights[q] * past;
      if (whole === 2) levered[q] = past + width * width * against(1);
      plain[q] = decay * plain[q] + width * against(0);
    }
    sums[j + 1] = scale * sum;
  }
  return sums;
}
