import type { Vector } from "../workspace/vector.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { FourierPlan, fillRoots, requireTransformLength } from "./plan.ts";

/**
 * Fourier transforms of real signals of one length, with no allocation a call. A spectrum holds the
 * complex bins 0 to ⌊length/2⌋; the others are their conjugates. An even length costs half as much.
 */
export class RealFourierPlan {
  readonly length: number;
  /** The numbers in a spectrum: two for each bin. */
  readonly spectrumLength: number;
  private readonly plan: FourierPlan;
  private readonly work: Vector;
  private readonly turns: Vector;
  private readonly turnsBack: Vector;

  constructor(workspace: Workspace, length: number) {
    requireTransformLength(length);
    const odd = length % 2 === 1;
    this.length = length;
    this.spectrumLength = 2 * (Math.floor(length / 2) + 1);
    this.plan = new FourierPlan(workspace, odd ? length : length / 2);
    this.work = workspace.vector(2 * this.plan.length);
    this.turns = workspace.vector(odd ? 0 : 2 * (Math.floor(length / 4) + 1));
    this.turnsBack = workspace.vector(this.turns.length);
    const [turns, back] = [this.turns.values, this.turnsBack.values];
    fillRoots(turns, length);
    for (let k = 0; k < turns.length; k += 2) {
      back[k + 1] = turns[k];
      back[k] = turns[k] = turns[k + 1];
      turns[k + 1] = -back[k + 1];
    }
  }

  /** spectrum_k = Σ_j signal_j exp(−2πi jk/n). */
  forward(signal: Vector, spectrum: Vector): void {
    const { length, work } = this;
    work.requireFit(signal, length);
    work.requireFit(spectrum, this.spectrumLength);
    const x = signal.values;
    const z = work.values;
    const bins = spectrum.values;
    if (length % 2) {
      z.fill(0);
      for (let j = 0; j < length; j++) z[2 * j] = x[j];
      this.plan.forward(work);
      for (let k = 0; k < bins.length; k++) bins[k] = z[k];
    } else {
      z.set(x);
      this.plan.forward(work);
      work.heap.kernels.untangle(spectrum.address, work.address, this.turns.address, length / 2);
      bins[0] = z[0] + z[1];
      bins[length] = z[0] - z[1];
      bins[length + 1] = 0;
    }
    bins[1] = 0;
  }

  /** Undoes `forward`. The imaginary parts that a real signal cannot have are ignored. */
  inverse(spectrum: Vector, signal: Vector): void {
    const { length, work, turnsBack } = this;
    work.requireFit(signal, length);
    work.requireFit(spectrum, this.spectrumLength);
    const x = signal.values;
    const z = work.values;
    const bins = spectrum.values;
    if (length % 2) {
      // Each bin stands for its conjugate too, whose share of the real part is the same.
      z.fill(0);
      z[0] = bins[0];
      for (let k = 2; k < bins.length; k++) z[k] = 2 * bins[k];
      this.plan.inverse(work);
      for (let j = 0; j < length; j++) x[j] = z[2 * j];
    } else {
      work.heap.kernels.untangle(work.address, spectrum.address, turnsBack.address, length / 2);
      z[0] = (bins[0] + bins[length]) / 2;
      z[1] = (bins[0] - bins[length]) / 2;
      this.plan.inverse(work);
      x.set(z);
    }
  }
}
