import { besselI, besselK } from "@frac/fractional-ops";
import { finite, positive, requireWhole } from "./guards.ts";

/** A function's value, its derivatives in x and y, and its Laplacian. */
export type Jet = readonly [value: number, dx: number, dy: number, laplacian: number];

/** Functions of the plane, of which `solveCauchy` seeks a sum. */
export interface TrialFunctions {
  /** Present if every function solves Δu = reaction · u, which then needs no collocation. */
  readonly reaction?: number;
  /** The degree of each function, if they have one. With noisy data, high ones are held back. */
  readonly degrees?: readonly number[];
  /** One entry for each function. */
  at(x: number, y: number): readonly Jet[];
}

interface RingOptions {
  /** The highest n in cos nθ and sin nθ. */
  readonly degree: number;
  /** Where u is wanted. No function much exceeds 1 there, so the penalty bounds u on that ring. */
  readonly radii: readonly [inner: number, outer: number];
}

/** x^a y^b for a + b ≤ degree, in units of `length` (default 1). */
export function planeMonomials(options: {
  readonly degree: number;
  readonly length?: number;
}): TrialFunctions {
  const { degree, length = 1 } = options;
  requireWhole("degree", degree, 0);
  positive("length", length);
  const powers = (z: number): number[][] => {
    const table = [[1, 0, 0]];
    for (let a = 1; a <= degree; a++) {
      const [value, slope] = table[a - 1];
      table.push([(value * z) / length, (a * value) / length, (a * slope) / length]);
    }
    return table;
  };
  const upTo = (last: number): number[] => Array.from({ length: last + 1 }, (_, k) => k);
  return {
    degrees: upTo(degree).flatMap((a) => upTo(degree - a).map((b) => a + b)),
    at(x, y): Jet[] {
      const [inX, inY] = [powers(x), powers(y)];
      const jets: Jet[] = [];
      for (let a = 0; a <= degree; a++) {
        for (let b = 0; a + b <= degree; b++) {
          const [p, q] = [inX[a], inY[b]];
          jets.push([p[0] * q[0], p[1] * q[0], p[0] * q[1], p[2] * q[0] + p[0] * q[2]]);
        }
      }
      return jets;
    },
  };
}

/** 1, ln r, and r^(±n) times cos nθ and sin nθ: the solutions of Δu = 0 on a ring. */
export function ringHarmonics(options: RingOptions): TrialFunctions {
  const [inner, outer] = requireRing(options);
  return separated(options.degree, 0, (r) =>
    Array.from({ length: options.degree + 1 }, (_, n) => {
      const [rising, falling] = [(r / outer) ** n, (inner / r) ** n];
      const singular = n ? [falling, (-n * falling) / r] : [Math.log(r / outer), 1 / r];
      return [[rising, (n * rising) / r], singular];
    }),
  );
}

/** I_n(kr) and K_n(kr) times cos nθ and sin nθ: the solutions of Δu = k²u, with `reaction` k². */
export function ringBessels(options: RingOptions & { readonly reaction: number }): TrialFunctions {
  const [inner, outer] = requireRing(options);
  const k = Math.sqrt(positive("reaction", options.reaction));
  const orders = (bessel: typeof besselI, r: number): number[] =>
    Array.from({ length: options.degree + 2 }, (_, order) =>
      bessel(k * r, { order, scaled: true }),
    );
  const [largestI, largestK] = [orders(besselI, outer), orders(besselK, inner)];
  return separated(options.degree, options.reaction, (r) => {
    const [regular, singular] = [orders(besselI, r), orders(besselK, r)];
    // Z_n′(z) = n Z_n / z ± Z_(n+1), with plus for I.
    const pair = (z: number[], n: number, sign: number, scale: number): number[] => [
      scale * z[n],
      scale * ((n * z[n]) / r + sign * k * z[n + 1]),
    ];
    return Array.from({ length: options.degree + 1 }, (_, n) => [
      pair(regular, n, 1, Math.exp(k * (r - outer)) / largestI[n]),
      pair(singular, n, -1, Math.exp(k * (inner - r)) / largestK[n]),
    ]);
  });
}

/** K_0(k · distance) to each source, or for no `reaction` ln(distance) and 1. Sources lie outside. */
export function fundamentalSolutions(options: {
  readonly sources: readonly (readonly [x: number, y: number])[];
  readonly reaction?: number;
}): TrialFunctions {
  const { reaction = 0 } = options;
  requireWhole("The number of sources", options.sources.length, 1);
  const sources = options.sources.map(([x, y], j) => [x, y].map((z) => finite(`sources[${j}]`, z)));
  const k = reaction === 0 ? 0 : Math.sqrt(positive("reaction", reaction));
  return {
    reaction,
    at(x, y): Jet[] {
      const jets = sources.map((source): Jet => {
        const [dx, dy] = [x - source[0], y - source[1]];
        const r = Math.hypot(dx, dy);
        const value = k ? besselK(k * r, { order: 0 }) : Math.log(r);
        const slope = k ? -k * besselK(k * r, { order: 1 }) : 1 / r;
        return [value, (slope * dx) / r, (slope * dy) / r, reaction * value];
      });
      return k ? jets : [...jets, [1, 0, 0, 0]];
    },
  };
}

/** Products with cos nθ and sin nθ. `radial` lists, for each n, its functions' values and slopes. */
function separated(
  degree: number,
  reaction: number,
  radial: (r: number) => number[][][],
): TrialFunctions {
  return {
    degrees: Array.from({ length: 4 * degree + 2 }, (_, j) => Math.floor((j + 2) / 4)),
    reaction,
    at(x, y): Jet[] {
      const [r, angle] = [Math.hypot(x, y), Math.atan2(y, x)];
      const jets: Jet[] = [];
      const add = ([value, slope]: number[], wave: number, turn: number): void => {
        const [out, round] = [(slope * wave) / r, (value * turn) / r ** 2];
        jets.push([
          value * wave,
          out * x - round * y,
          out * y + round * x,
          reaction * value * wave,
        ]);
      };
      for (const [n, pairs] of radial(r).entries()) {
        const [cos, sin] = [Math.cos(n * angle), Math.sin(n * angle)];
        for (const pair of pairs) {
          add(pair, cos, -n * sin);
          if (n > 0) add(pair, sin, n * cos);
        }
      }
      return jets;
    },
  };
}

function requireRing({ degree, radii }: RingOptions): RingOptions["radii"] {
  requireWhole("degree", degree, 0);
  if (radii?.[0] > 0 && radii[0] <= radii[1] && Number.isFinite(radii[1])) return radii;
  throw new RangeError(`radii must be positive and rising, but are [${radii}].`);
}
