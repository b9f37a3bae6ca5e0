import { addScaled, dot } from "../dense/arithmetic.ts";
import { diagonalize } from "./tridiagonal-eigen.ts";

/** K x = λ M x for symmetric K and M. An unknown whose row of M is zero is held at 0. */
export interface Pencil {
  readonly size: number;
  /** M x, as a new vector. */
  mass(x: Float64Array): Float64Array;
  /** (K − shift · M)⁻¹ b, as a new vector. */
  solve(b: Float64Array): Float64Array;
  readonly shift: number;
}

/** What a search for eigenpairs takes. */
export interface EigenOptions {
  /** How many, counted with their multiplicities. Infinity asks for all. */
  readonly count: number;
  /** On each residual, relative to its eigenvalue. Default 1e-11. */
  readonly tolerance?: number;
  readonly onProgress?: (progress: { found: number }) => void;
  readonly signal?: AbortSignal;
}

/** Eigenvalues with their vectors, and how the search for them ended. */
export interface Eigenpairs {
  readonly status: "converged" | "iteration-limit" | "aborted";
  readonly message: string;
  /** In rising order. */
  readonly values: Float64Array;
  /** Orthonormal under M. */
  readonly vectors: Float64Array[];
}

/** A vector with its product with M. */
interface Weighted {
  readonly x: Float64Array;
  readonly weighted: Float64Array;
}

interface Ritz extends Weighted {
  /** 1 / (λ − shift). */
  readonly inverse: number;
}

const MESSAGES = {
  converged: "The eigenpairs converged.",
  "iteration-limit":
    "Not all eigenpairs converged; move the shift nearer to them, or ask for fewer.",
  aborted: "The search was stopped; these are the pairs found so far.",
};

/**
 * The eigenpairs nearest to the shift, by shift-invert Lanczos with full reorthogonalisation. One
 * run sees one vector of each eigenspace, so runs are repeated, clear of what has been found, until
 * one brings nothing nearer.
 */
export function nearestEigenpairs(pencil: Pencil, options: EigenOptions): Eigenpairs {
  const { tolerance = 1e-11, onProgress, signal } = options;
  if (!(options.count >= 1 && options.count === Math.floor(options.count))) {
    throw new RangeError(`count must be a positive whole number, but is ${options.count}.`);
  }
  const scrambled = (run: number): Float64Array =>
    new Float64Array(pencil.size).map(
      (_, i) => ((1e4 * Math.sin(1 + i * 12.9898 + run * 78.233)) % 1) + 0.1,
    );
  const free = pencil.mass(scrambled(0)).map((entry) => Number(entry !== 0));
  const rank = free.reduce((sum, isFree) => sum + isFree, 0);
  const count = Math.min(options.count, rank);

  const found: Ritz[] = [];
  let status: Eigenpairs["status"] = "converged";
  for (let run = 1; found.length < rank; run++) {
    const bar = found.length >= count ? Math.abs(found[count - 1].inverse) * (1 + 1e-9) : 0;
    const wanted = Math.max(count - found.length, 1);
    const start = scrambled(run).map((entry, i) => entry * free[i]);
    const pairs = signal?.aborted
      ? []
      : lanczos(pencil, found, start, { wanted, room: rank - found.length, tolerance });
    if (pairs.length === 0) status = signal?.aborted ? "aborted" : "iteration-limit";
    if (!pairs.some(({ inverse }) => Math.abs(inverse) > bar)) break;
    found.push(...pairs);
    found.sort((a, b) => Math.abs(b.inverse) - Math.abs(a.inverse));
    onProgress?.({ found: Math.min(found.length, count) });
  }
  const kept = found.slice(0, count).sort((a, b) => 1 / a.inverse - 1 / b.inverse);
  const values = Float64Array.from(kept, ({ inverse }) => pencil.shift + 1 / inverse);
  return { status, message: MESSAGES[status], values, vectors: kept.map(({ x }) => x) };
}

/** Takes the basis out of x, twice for safety, and returns it at length 1 with the length it had. */
function normalized(
  pencil: Pencil,
  x: Float64Array,
  basis: readonly Weighted[],
): Weighted & { length: number } {
  for (let pass = 0; pass < 2; pass++)
    for (const unit of basis) addScaled(x, -dot(unit.weighted, x), unit.x);
  const weighted = pencil.mass(x);
  const length = Math.sqrt(Math.max(dot(weighted, x), 0));
  return {
    x: x.map((entry) => entry / length),
    weighted: weighted.map((entry) => entry / length),
    length,
  };
}

/** One run. Returns the leading pairs that have converged. */
function lanczos(
  pencil: Pencil,
  locked: readonly Weighted[],
  start: Float64Array,
  { wanted, room, tolerance }: { wanted: number; room: number; tolerance: number },
): Ritz[] {
  const basis: Weighted[] = [normalized(pencil, start, locked)];
  const [diagonal, beside]: number[][] = [[], []];
  const most = Math.min(room, 200 + 4 * wanted);
  for (let size = 1; ; size++) {
    const image = pencil.solve(basis[size - 1].weighted);
    diagonal.push(dot(basis[size - 1].weighted, image));
    const next = normalized(pencil, image, [...locked, ...basis]);
    const exhausted = size === room || !(next.length > 1e-14 * Math.max(...diagonal.map(Math.abs)));
    if (exhausted || size === most || size % 8 === 0) {
      const unit = (k: number): Float64Array => new Float64Array(size).fill(1, k, k + 1);
      const [values, last] = [Float64Array.from(diagonal), unit(size - 1)];
      diagonalize(values, Float64Array.from(beside), [last]);
      const order = [...values.keys()].sort((a, b) => Math.abs(values[b]) - Math.abs(values[a]));
      // Values far below the first have lost digits to it, and wait for a run without it.
      const sound = order.filter((k) => Math.abs(values[k]) > 1e-3 * Math.abs(values[order[0]]));
      const open = sound.findIndex(
        (k) => !exhausted && next.length * Math.abs(last[k]) > tolerance * Math.abs(values[k]),
      );
      if (open < 0 || open >= wanted || size === most) {
        const rows = basis.map((_, k) => unit(k));
        diagonalize(Float64Array.from(diagonal), Float64Array.from(beside), rows);
        return sound.slice(0, open < 0 ? undefined : open).map((k) => {
          const x = new Float64Array(pencil.size);
          for (const [j, row] of rows.entries()) addScaled(x, row[k], basis[j].x);
          return { x, weighted: pencil.mass(x), inverse: values[k] };
        });
      }
    }
    beside.push(next.length);
    basis.push(next);
  }
}
