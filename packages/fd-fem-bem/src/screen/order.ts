/**
 * How many Chebyshev nodes across a piece resolve a wave from a source `gap` beyond its edge. On the
 * ellipse of parameter ρ the wave grows by exp(k a (ρ − 1/ρ)/2), and the error falls like ρ^(−n).
 * Trefethen, "Approximation Theory and Approximation Practice" (2013), chapter 8.
 */
export function orderFor(
  radius: number,
  gap: number,
  wavenumber: number,
  tolerance: number,
): number {
  if (!(gap > 0)) return Infinity;
  const reach = 1 + gap / radius;
  const widest = reach + Math.sqrt(reach * reach - 1);
  const phase = wavenumber * radius;
  const digits = -Math.log(tolerance);
  for (let order = 1; ; order++) {
    if (order > 2 * phase + 200) return Infinity;
    if (order <= phase) continue;
    const best = order / phase;
    const ellipse = Math.min(widest, best + Math.sqrt(best * best - 1), 1e16);
    if (order * Math.log(ellipse) - (phase * (ellipse - 1 / ellipse)) / 2 >= digits) return order;
  }
}
