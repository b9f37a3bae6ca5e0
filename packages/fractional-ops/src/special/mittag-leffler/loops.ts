import {
  abs,
  add,
  type Complex,
  div,
  exp,
  expm1,
  log,
  log1p,
  mul,
  scale,
  sub,
} from "../complex.ts";
import { gaussLegendre } from "../gauss-legendre.ts";
import { type Parameters, risingFactor } from "./parameters.ts";
import { type Exponential, exponentialAt, type Singularity, ZERO } from "./singularities.ts";

// With three parameters the roots of s^α = z are branch points. Their cuts are laid to the left,
// and the Bromwich line falls apart into loops, each around the cuts that are close together.

const ORIGIN: Singularity = { re: 0, im: 0, log: ZERO, tail: ZERO };

/** Three sides of a rectangle that is open to the left, measured from its rightmost member. */
export interface Loop {
  readonly members: Singularity[];
  anchor: Singularity;
  bottom: number;
  top: number;
  right: number;
}

/** Whether the loop is the origin's and no other's: that one has an asymptotic series. */
export const isAlgebraic = ({ members }: Loop): boolean =>
  members.length === 1 && members[0] === ORIGIN;

export function loopsAround(
  z: Complex,
  roots: readonly Singularity[],
  parameters: Parameters,
): Loop[] {
  const { alpha, beta, gamma, derivative } = parameters;
  const order = gamma + derivative;
  // A loop keeps the distance of the saddle: p for a singularity like s^(−p).
  const radius = abs(z) ** (1 / alpha);
  // A root may lie just across the origin's cut, on the next sheet.
  const hidden = radius < 40 && alpha > 0.5 ? order : 0;
  const steepness = radius < beta + order ? beta + alpha * derivative : beta - alpha * gamma;
  const loops: Loop[] = [];
  // Roots far to the left add nothing, unless at α = 1 they are all that there is.
  const horizon = alpha === 1 ? 2000 : 70 + 5 * (order + Math.abs(beta));
  const present = roots.filter(({ re }) => re > -horizon);
  for (const point of [ORIGIN, ...present].sort((a, b) => a.im - b.im)) {
    const margin = Math.max(1, point === ORIGIN ? Math.max(steepness, hidden) : order);
    let loop = { members: [point], anchor: point, bottom: -margin, top: margin, right: margin };
    for (let last = loops.at(-1); last; last = loops.at(-1)) {
      if (loop.anchor.im - last.anchor.im > last.top - loop.bottom) break;
      loop = merged(loops.pop() as Loop, loop);
    }
    loops.push(loop);
  }
  return loops;
}

function merged(one: Loop, other: Loop): Loop {
  const [main, minor] = one.anchor.re >= other.anchor.re ? [one, other] : [other, one];
  const { re, im } = sub(minor.anchor, main.anchor);
  return {
    members: [...one.members, ...other.members],
    anchor: main.anchor,
    bottom: Math.min(main.bottom, minor.bottom + im),
    top: Math.max(main.top, minor.top + im),
    right: Math.max(main.right, minor.right + re),
  };
}

/** The logarithm of e^s s^(−β−αm) (1 − z s^(−α))^(−γ−m) at anchor + t, less the anchor's share. */
function logIntegrand(
  z: Complex,
  roots: readonly Singularity[],
  anchor: Singularity,
  { alpha, beta, gamma, derivative }: Parameters,
): (t: Complex) => Complex {
  const logZ = log(z);
  return (t) => {
    const s = add(anchor, t);
    const logS = log(s);
    const close = abs(t) < abs(anchor) / 2 && anchor.re > -abs(anchor) / 2;
    const relative = close ? log1p(div(t, anchor)) : sub(logS, anchor.log);
    const ratio = sub(anchor === ORIGIN ? logZ : ZERO, scale(relative, alpha));
    const base = log(scale(expm1(ratio), -1));
    // The principal branch is cut from the origin to each root. Swing those cuts to the left.
    let angle = base.im;
    for (const root of roots) {
      const side = Math.sign(root.im);
      const below = root === anchor ? t.im : s.im - root.im;
      const beyond = root === anchor ? relative.im : logS.im - root.log.im;
      if (side * s.im > 0 && side * below < 0 && side * beyond > 0) angle -= side * 2 * Math.PI;
    }
    const singular = scale({ re: base.re, im: angle }, gamma + derivative);
    return sub(sub(t, scale(relative, beta + alpha * derivative)), singular);
  };
}

/** One loop's part of the function, by Gauss rules on panels that are short near a singularity. */
export function integrateLoop(
  { anchor, bottom, top, right }: Loop,
  z: Complex,
  roots: readonly Singularity[],
  parameters: Parameters,
): Exponential {
  const { alpha, beta, derivative } = parameters;
  const logAt = logIntegrand(z, roots, anchor, parameters);
  const { nodes, weights } = gaussLegendre();
  const acrossCut = { re: -(abs(z) ** (1 / alpha)), im: 0 };
  const obstacles = [ORIGIN, acrossCut, ...roots].map((point) => sub(point, anchor));
  const level = Math.round(logAt({ re: right, im: top }).re);
  let largest = 0;
  const along = (start: Complex, direction: Complex, length: number): Complex => {
    let sum = ZERO;
    for (let done = 0; done < length; ) {
      const from = add(start, scale(direction, done));
      const clearance = Math.min(...obstacles.map((point) => abs(sub(point, from))));
      const width = Math.min(length - done, 8, Math.max(0.8 * clearance, 0.25));
      let panel = ZERO;
      let size = 0;
      for (let k = 0; k < nodes.length; k++) {
        const value = exp(sub(logAt(add(from, scale(direction, width * nodes[k]))), level));
        panel = add(panel, scale(value, width * weights[k]));
        size = Math.max(size, Math.abs(value.re) + Math.abs(value.im));
      }
      sum = add(sum, panel);
      largest = Math.max(largest, size);
      done += width;
      if (length === Infinity && !(size > 1e-18 * largest)) break;
    }
    return mul(sum, direction);
  };
  const leftwards = { re: -1, im: 0 };
  const upright = along({ re: right, im: bottom }, { re: 0, im: 1 }, top - bottom);
  const upper = along({ re: right, im: top }, leftwards, Infinity);
  const lower = along({ re: right, im: bottom }, leftwards, Infinity);
  const whole = add(upright, sub(upper, lower));
  const factor = mul(whole, { re: 0, im: -risingFactor(parameters) / (2 * Math.PI) });
  const part = exponentialAt(anchor, -beta - alpha * derivative, factor);
  const exponent = part.exponent + level;
  const lost = Math.abs(exponent) < 2000 ? part.exponent - exponent + level : 0;
  return { exponent, factor: scale(part.factor, 1 + lost) };
}
