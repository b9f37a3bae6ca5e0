/** Point sources in the screen's plane, as x, y and the strength's real and imaginary parts. */
export type Sources = Float64Array;

export interface Box {
  readonly centre: readonly [number, number];
  readonly half: readonly [number, number];
}

export type Complex = [re: number, im: number];

/** Adds Σ strength · e^(ikr)/r, at the point (x, y, z), to `sum`. */
export function addWaves(
  sum: Complex,
  sources: Sources,
  wavenumber: number,
  [x, y, z]: readonly number[],
): void {
  let [re, im] = [0, 0];
  for (let at = 0; at < sources.length; at += 4) {
    const dx = sources[at] - x;
    const dy = sources[at + 1] - y;
    const r = Math.sqrt(dx * dx + dy * dy + z * z);
    const cos = Math.cos(wavenumber * r) / r;
    const sin = Math.sin(wavenumber * r) / r;
    re += sources[at + 2] * cos - sources[at + 3] * sin;
    im += sources[at + 2] * sin + sources[at + 3] * cos;
  }
  sum[0] += re;
  sum[1] += im;
}

/** Σ strength · e^(i (p x + q y)). */
export function planeWaveSum(sources: Sources, p: number, q: number): Complex {
  let [re, im] = [0, 0];
  for (let at = 0; at < sources.length; at += 4) {
    const phase = p * sources[at] + q * sources[at + 1];
    const cos = Math.cos(phase);
    const sin = Math.sin(phase);
    re += sources[at + 2] * cos - sources[at + 3] * sin;
    im += sources[at + 2] * sin + sources[at + 3] * cos;
  }
  return [re, im];
}

export function joined(parts: readonly Sources[]): Sources {
  const all = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

/** Chebyshev's nodes on an interval, and their Lagrange polynomials in barycentric form. */
function chebyshev(
  centre: number,
  half: number,
  count: number,
): { nodes: Float64Array; basisAt(x: number): Float64Array } {
  const angles = new Float64Array(count).map((_, j) => (Math.PI * (j + 0.5)) / count);
  const nodes = angles.map((angle) => centre + half * Math.cos(angle));
  const weights = angles.map((angle, j) => (-1) ** j * Math.sin(angle));
  const basis = new Float64Array(count);
  const basisAt = (x: number): Float64Array => {
    let total = 0;
    for (let j = 0; j < count; j++) {
      if (x === nodes[j]) return basis.fill(0).fill(1, j, j + 1);
      basis[j] = weights[j] / (x - nodes[j]);
      total += basis[j];
    }
    for (let j = 0; j < count; j++) basis[j] /= total;
    return basis;
  };
  return { nodes, basisAt };
}

/**
 * Sources on a Chebyshev grid that look like the given ones from afar, or those themselves if they are
 * fewer. Fong and Darve, "The black-box fast multipole method" (2009).
 */
export function condensed(sources: Sources, box: Box, orders: readonly number[]): Sources {
  const [columns, rows] = orders;
  if (4 * columns * rows >= sources.length) return sources;
  const [across, along] = orders.map((n, axis) => chebyshev(box.centre[axis], box.half[axis], n));
  const grid = new Float64Array(4 * columns * rows);
  for (let i = 0; i < columns; i++) {
    for (let j = 0; j < rows; j++) grid.set([across.nodes[i], along.nodes[j]], 4 * (i * rows + j));
  }
  for (let from = 0; from < sources.length; from += 4) {
    const first = across.basisAt(sources[from]);
    const second = along.basisAt(sources[from + 1]);
    for (let i = 0, at = 2; i < columns; i++) {
      const re = first[i] * sources[from + 2];
      const im = first[i] * sources[from + 3];
      for (let j = 0; j < rows; j++, at += 4) {
        grid[at] += re * second[j];
        grid[at + 1] += im * second[j];
      }
    }
  }
  return grid;
}
