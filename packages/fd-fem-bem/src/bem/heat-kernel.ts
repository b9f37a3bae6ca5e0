import erf from "@stdlib/math-base-special-erf";
import erfc from "@stdlib/math-base-special-erfc";

// Integrals of G(z, σ) = exp(−z²/4σ) / √(4πσ), where z is a distance and σ = diffusivity · time.

/** ∫ G dσ from 0. */
function overTime(z: number, spread: number): number {
  if (spread <= 0) return 0;
  const reach = Math.abs(z) / (2 * Math.sqrt(spread));
  return Math.sqrt(spread / Math.PI) * Math.exp(-reach * reach) - (Math.abs(z) / 2) * erfc(reach);
}

/** ∫ ∂G/∂n dσ from 0, for a normal that points away. Its jump at z = 0 is left to the caller. */
function slopeOverTime(z: number, spread: number): number {
  return spread > 0 && z !== 0 ? -erfc(Math.abs(z) / (2 * Math.sqrt(spread))) / 2 : 0;
}

/** ∫ G dz from 0. */
function overSpace(z: number, spread: number): number {
  return (spread > 0 ? erf(z / (2 * Math.sqrt(spread))) : Math.sign(z)) / 2;
}

/** ∬ G dz dσ from 0 in both. */
function overBoth(z: number, spread: number): number {
  if (spread <= 0) return 0;
  const reach = Math.abs(z) / (2 * Math.sqrt(spread));
  const tail = (reach * Math.exp(-reach * reach)) / Math.sqrt(Math.PI) - reach ** 2 * erfc(reach);
  return Math.sign(z) * spread * (erf(reach) / 2 + tail);
}

/** The exact weights, in u at (x, t), of data that are constant on each cell and step. */
export class HeatKernel {
  constructor(
    private readonly nodes: Float64Array,
    private readonly instants: Float64Array,
    private readonly diffusivity: number,
  ) {}

  /** For each step: of the inward flux at `side`. */
  singleLayer(side: number, x: number, t: number): Float64Array {
    return drops(this.spreads(t).map((spread) => overTime(x - side, spread) / this.diffusivity));
  }

  /** For each step: of −u at `side`. */
  doubleLayer(side: number, x: number, t: number): Float64Array {
    return drops(this.spreads(t).map((spread) => slopeOverTime(x - side, spread)));
  }

  /** For each cell. */
  initial(x: number, t: number): Float64Array {
    return drops(this.nodes.map((node) => overSpace(x - node, this.diffusivity * t)));
  }

  /** Step after step, for each cell. */
  source(x: number, t: number): Float64Array {
    const cells = this.nodes.length - 1;
    const since = Array.from(this.spreads(t), (spread) =>
      drops(this.nodes.map((node) => overBoth(x - node, spread) / this.diffusivity)),
    );
    return new Float64Array((since.length - 1) * cells).map((_, at) => {
      const [step, cell] = [Math.floor(at / cells), at % cells];
      return since[step][cell] - since[step + 1][cell];
    });
  }

  private spreads(t: number): Float64Array {
    return this.instants.map((instant) => this.diffusivity * (t - instant));
  }
}

function drops(values: Float64Array): Float64Array {
  return values.slice(1).map((next, k) => values[k] - next);
}
