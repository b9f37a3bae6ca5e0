import type { Vector } from "../workspace/vector.ts";
import type { Workspace } from "../workspace/workspace.ts";

const PASSES = { 2: "passOf2", 3: "passOf3", 4: "passOf4", 5: "passOf5" } as const;
type Radix = keyof typeof PASSES;
type Transform = (data: Vector) => void;

/**
 * Discrete Fourier transforms of one length, in place and with no allocation a call. A vector holds
 * `length` complex numbers, each real part followed by its imaginary part.
 */
export class FourierPlan {
  readonly length: number;
  private readonly transform: Transform;
  /** Ties the plan to its workspace, so that a stranger's vector is refused. */
  private readonly anchor: Vector;

  constructor(workspace: Workspace, length: number) {
    requireTransformLength(length);
    const radices = radicesOf(length);
    this.length = length;
    this.anchor = workspace.vector(0);
    this.transform = radices ? stockham(workspace, length, radices) : bluestein(workspace, length);
  }

  /** z_k ← Σ_j z_j exp(−2πi jk/n). */
  forward(data: Vector): void {
    this.anchor.requireFit(data, 2 * this.length);
    this.transform(data);
  }

  /** z_j ← (1/n) Σ_k z_k exp(2πi jk/n), which undoes `forward`. */
  inverse(data: Vector): void {
    this.forward(data);
    data.heap.kernels.reflectComplex(data.address, this.length);
  }
}

/** The first even length from `least` on with no prime factor above 5: the one to pad to. */
export function fastLength(least: number): number {
  requireTransformLength(least);
  let best = Infinity;
  for (let fives = 2; fives < best; fives *= 5) {
    for (let threes = fives; threes < best; threes *= 3) {
      let length = threes;
      while (length < least) length *= 2;
      best = Math.min(best, length);
    }
  }
  return best;
}

export function requireTransformLength(length: number): void {
  if (!Number.isSafeInteger(length) || length < 1) {
    throw new RangeError(`A transform's length must be a whole number from 1, but is ${length}.`);
  }
}

/** Fills `out` with exp(−2πi k/order) for k = 0, 1, …, by symmetry where that saves a sine. */
export function fillRoots(out: Float64Array, order: number): void {
  const quarter = order % 4 === 0 ? order / 4 : Infinity;
  for (let k = 0; 2 * k < out.length; k++) {
    if (2 * k > order) {
      out[2 * k] = out[2 * (order - k)];
      out[2 * k + 1] = -out[2 * (order - k) + 1];
    } else if (k >= quarter) {
      out[2 * k] = out[2 * (k - quarter) + 1];
      out[2 * k + 1] = -out[2 * (k - quarter)];
    } else if (2 * k > quarter) {
      out[2 * k] = -out[2 * (quarter - k) + 1];
      out[2 * k + 1] = -out[2 * (quarter - k)];
    } else {
      out[2 * k] = Math.cos((2 * Math.PI * k) / order);
      out[2 * k + 1] = -Math.sin((2 * Math.PI * k) / order);
    }
  }
}

/** The longest table of roots that is kept, which takes 4 MiB. */
const LONGEST_KEPT = 2 ** 18;
let lastRoots = new Float64Array(0);

/** All the roots of an order. They cost as much as a transform, and lengths tend to repeat. */
function recallRoots(out: Float64Array, order: number): void {
  if (lastRoots.length === out.length) {
    out.set(lastRoots);
    return;
  }
  fillRoots(out, order);
  if (order <= LONGEST_KEPT) lastRoots = out.slice();
}

function radicesOf(length: number): Radix[] | undefined {
  const radices: Radix[] = [];
  let rest = length;
  for (const radix of [4, 5, 3, 2] as const) {
    for (; rest % radix === 0; rest /= radix) radices.push(radix);
  }
  return rest === 1 ? radices : undefined;
}

function stockham(workspace: Workspace, length: number, radices: readonly Radix[]): Transform {
  const spare = workspace.vector(2 * length);
  const roots = workspace.vector(2 * length);
  recallRoots(roots.values, length);
  const passes = radices.map((radix) => roots.heap.kernels[PASSES[radix]]);
  return (data: Vector): void => {
    let source = data.address;
    for (let k = 0, stride = 1; k < radices.length; stride *= radices[k++]) {
      // The last pass can work in place, so the result always ends up in `data`.
      const target = source === data.address && k < radices.length - 1 ? spare : data;
      passes[k](source, target.address, roots.address, length / (stride * radices[k]), stride);
      source = target.address;
    }
  };
}

/** Bluestein's identity, 2jk = j² + k² − (k − j)², makes any transform a convolution. */
function bluestein(workspace: Workspace, length: number): Transform {
  const padded = fastLength(2 * length - 1);
  const plan = new FourierPlan(workspace, padded);
  const chirp = workspace.vector(2 * length);
  const response = workspace.vector(2 * padded);
  const work = workspace.vector(2 * padded);
  const [down, up] = [chirp.values, response.values];
  // k² is reduced in whole numbers, since a large angle has lost its digits already.
  for (let k = 0, square = 0; k < length; square = (square + 2 * k++ + 1) % (2 * length)) {
    const angle = (Math.PI * square) / length;
    const mirror = (padded - k) % padded;
    down[2 * k] = up[2 * k] = up[2 * mirror] = Math.cos(angle);
    up[2 * k + 1] = up[2 * mirror + 1] = Math.sin(angle);
    down[2 * k + 1] = -up[2 * k + 1];
  }
  plan.forward(response);
  const { multiplyComplex } = work.heap.kernels;
  return (data: Vector): void => {
    multiplyComplex(work.address, data.address, chirp.address, length);
    work.values.fill(0, 2 * length);
    plan.forward(work);
    multiplyComplex(work.address, work.address, response.address, padded);
    plan.inverse(work);
    multiplyComplex(data.address, work.address, chirp.address, length);
  };
}
