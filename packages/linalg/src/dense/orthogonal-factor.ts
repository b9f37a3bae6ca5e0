import { requireLength } from "../direct/banded.ts";
import type { LinearOperator } from "../operator.ts";
import { withWorkspace } from "../workspace/workspace.ts";
import type { Sweep } from "./bidiagonal-qr.ts";
import type { Reflector } from "./bidiagonalise.ts";

/** A square orthogonal matrix that is never formed: a product with it costs O(size²). */
export interface OrthogonalFactor extends LinearOperator {
  /** The first `count` columns, at most one for each singular value. This costs O(size³). */
  leadingColumns(count: number): Float64Array[];
}

/** Reflections, then rotations, then a signed permutation: column k is signs[k] · column order[k]. */
export interface Factors {
  readonly size: number;
  readonly reflectors: readonly Reflector[];
  readonly sweeps: readonly Sweep[];
  readonly order: readonly number[];
  readonly signs: readonly number[];
}

function reflect(x: Float64Array, { u, tau }: Reflector): void {
  const start = x.length - u.length;
  let sum = 0;
  for (let i = 0; i < u.length; i++) sum += u[i] * x[start + i];
  sum *= tau;
  for (let i = 0; i < u.length; i++) x[start + i] -= sum * u[i];
}

/** Applies a sweep, or with a `direction` of −1 undoes it. */
function rotate(x: Float64Array, { first, pivot, turns }: Sweep, direction: 1 | -1): void {
  const count = turns.length / 2;
  for (let t = direction > 0 ? 0 : count - 1; t >= 0 && t < count; t += direction) {
    const i = first + t;
    const j = pivot ?? i + 1;
    const cos = turns[2 * t];
    const sin = direction * turns[2 * t + 1];
    const before = x[i];
    x[i] = cos * before + sin * x[j];
    x[j] = cos * x[j] - sin * before;
  }
}

/** So many columns take each reflector in turn, and stay in the cache meanwhile. */
const PANEL = 32;

function leadingColumns(factors: Factors, count: number): Float64Array[] {
  const { size, reflectors, sweeps, order, signs } = factors;
  if (!(Number.isInteger(count) && count >= 0 && count <= order.length)) {
    throw new RangeError(`count must be a whole number up to ${order.length}, but is ${count}.`);
  }
  return withWorkspace((workspace) => {
    const columns = order.map(() => workspace.vector(size));
    const mirrors = reflectors.map(({ u }) => workspace.vector(u));
    const { kernels } = columns[0].heap;
    for (const [k, column] of columns.entries()) column.values[k] = 1;
    const even = order.length + (order.length % 2);
    for (const { first, pivot, turns } of sweeps) {
      for (let i = first, at = 0; at < turns.length; i++, at += 2) {
        const other = columns[pivot ?? i + 1];
        kernels.rotate(columns[i].address, other.address, turns[at], turns[at + 1], even);
      }
    }
    const wanted = order.slice(0, count).map((k) => columns[k]);
    for (let start = 0; start < count; start += PANEL) {
      const panel = wanted.slice(start, start + PANEL);
      for (let k = mirrors.length - 1; k >= 0; k--) {
        const { address, length } = mirrors[k];
        for (const column of panel) {
          kernels.reflect(column.address + 8 * (size - length), address, reflectors[k].tau, length);
        }
      }
    }
    return wanted.map((column, k) => {
      const values = column.values.slice();
      for (let i = 0; signs[k] < 0 && i < size; i++) values[i] = -values[i];
      return values;
    });
  });
}

export function orthogonalFactor(factors: Factors): OrthogonalFactor {
  const { size, reflectors, sweeps, order, signs } = factors;
  return {
    rows: size,
    columns: size,
    apply(x: Float64Array, out: Float64Array): void {
      requireLength("x", x, size);
      requireLength("out", out, size);
      out.set(x);
      for (const [k, place] of order.entries()) out[place] = signs[k] * x[k];
      for (const sweep of sweeps.toReversed()) rotate(out, sweep, -1);
      for (const reflector of reflectors.toReversed()) reflect(out, reflector);
    },
    applyTransposed(y: Float64Array, out: Float64Array): void {
      requireLength("y", y, size);
      requireLength("out", out, size);
      out.set(y);
      for (const reflector of reflectors) reflect(out, reflector);
      for (const sweep of sweeps) rotate(out, sweep, 1);
      out.set(order.map((place, k) => signs[k] * out[place]));
    },
    leadingColumns: (count: number): Float64Array[] => leadingColumns(factors, count),
  };
}
