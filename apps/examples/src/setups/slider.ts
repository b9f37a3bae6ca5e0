// A slider over (−1, 0) with a film of thickness h = s^shape + gap, where s = −x.
import { solveOde } from "@frac/fractional-ops";
import { gaussLegendre } from "@frac/fractional-ops/internal";
import { findRoot } from "@frac/optim";

/** The cube of a thinner film would underflow. */
const THINNEST = 1e-100;

/** W = ∫ s (h − h*) / h³ ds, where h* = ∫h⁻² / ∫h⁻³ is the film under the highest pressure. */
export function loadOf(shape: number, gap: number): number {
  const { nodes, weights } = gaussLegendre();
  let [square, cube, squareMoment, cubeMoment] = [0, 0, 0, 0];
  // Panels halve until they are deep inside the layer of width gap^(1/shape).
  const finest = Math.max(1e-12 * Math.min(gap, 1) ** (1 / shape), 1e-300);
  for (let width = 0.5; width > finest; width /= 2) {
    for (const [k, node] of nodes.entries()) {
      const s = width * (1 + node);
      const film = s ** shape + gap;
      const part = (width * weights[k]) / film ** 2;
      square += part;
      cube += part / film;
      squareMoment += s * part;
      cubeMoment += (s * part) / film;
    }
  }
  return squareMoment - (square / cube) * cubeMoment;
}

/** The gap at which the film carries a force. The load is bounded only for a shape below 1. */
export function gapFor(shape: number, force: number): number | "no equilibrium" {
  const excess = (logGap: number): number => loadOf(shape, Math.exp(logGap)) / force - 1;
  const closed = Math.log(THINNEST);
  if (shape < 1 && excess(closed) < 1e-12) return "no equilibrium";
  const { x, status, message } = findRoot(excess, { bounds: [closed, 10], tolerance: 1e-12 });
  if (status !== "converged") throw new RangeError(`No gap carries ${force}. ${message}`);
  return Math.exp(x);
}

/** A gas under a flat slider: p′ = (hp − flux) / (h³p + λh²), with p = 1 at both ends. */
export function gasFilm(gap: number, rarefaction: number): { flux: number; load: number } {
  // Shooting from the narrow end is the stable direction.
  const shoot = (flux: number): [pressure: number, load: number] => {
    const { states, status, message } = solveOde({
      order: 1,
      initial: [1, 0],
      end: 1,
      at: [1],
      tolerance: 1e-8,
      rhs(s, [pressure], out): void {
        const film = s + gap;
        out[0] = (flux - film * pressure) / (film ** 2 * (film * pressure + rarefaction));
        out[1] = pressure - 1;
      },
    });
    if (status !== "converged") throw new Error(message);
    return [states.get(0, 0), states.get(0, 1)];
  };
  const root = findRoot((flux) => shoot(flux)[0] - 1, { bounds: [gap, 1 + gap], tolerance: 1e-8 });
  if (root.status !== "converged") throw new Error(root.message);
  return { flux: root.x, load: shoot(root.x)[1] };
}
