import { type Piece, pairsOf, type SelfSimilarSet } from "@frac/ifs-graphs";
import type { KrylovOptions, KrylovResult } from "@frac/linalg";
import { ComplexSymmetricMatrix, solveComplex } from "@frac/linalg/internal";
import { type AssemblyOptions, assemble } from "./assembly.ts";
import { type MeshOptions, screenMesh } from "./mesh.ts";
import { type Quadrature, Rules, requireTolerance } from "./rules.ts";
import { planeWaveSum } from "./sources.ts";
import { type ScatteredWave, scatteredWave, unitVector } from "./wave.ts";

/** The options of `capacityOf` and `soundSoftScreen`. */
export interface ScreenOptions extends MeshOptions, AssemblyOptions {
  /** In the plane z = 0, and of dimension above 1. Its weights play no part. */
  readonly set: SelfSimilarSet;
  /** 2π over the wavelength. At 0 the problem is that of electrostatics. */
  readonly wavenumber: number;
  /** Default: `"converged"`. `"barycentre"` is second order, on pieces four levels below the mesh. */
  readonly quadrature?: Quadrature;
  /** The relative error aimed at in each integral, from 1e-12 to 0.1. Default 1e-8. */
  readonly tolerance?: number;
}

/** The options of a screen's `scatter`. */
export type ScatterOptions = Pick<KrylovOptions, "maxIterations" | "onProgress" | "signal">;

/** A screen's assembled system, which scatters any number of waves. */
export interface Screen {
  readonly status: "assembled" | "aborted";
  readonly message: string;
  readonly warnings: readonly string[];
  readonly elements: readonly Piece[];
  /** The wavelength over the diameter of the largest element. */
  readonly elementsPerWavelength: number;
  /** How many entries were integrated. The rest are copies. */
  readonly classes: number;
  /** ∫∫ e^(ikr)/(4πr) over two elements, as re, im. */
  entry(row: number, column: number): Float64Array;
  /** Solves for the wave e^(ik ϑ·x), where ϑ is `direction` at unit length. */
  scatter(direction: ArrayLike<number>, options?: ScatterOptions): ScatteredWave;
}

const ENOUGH_PER_WAVELENGTH = 5;
/** Below this the solution means nothing, and an entry's cost grows like k⁴. */
const FEWEST_PER_WAVELENGTH = 0.5;
const STOPPED = "The assembly was stopped, so the screen has no matrix.";

function resolutionWarnings(perWavelength: number, wavenumber: number): string[] {
  if (perWavelength >= ENOUGH_PER_WAVELENGTH) return [];
  const size = (2 * Math.PI) / (wavenumber * ENOUGH_PER_WAVELENGTH);
  const text =
    `The mesh has only ${perWavelength.toPrecision(2)} elements a wavelength at wavenumber ` +
    `${wavenumber}; a size under ${size.toPrecision(3)} gives ${ENOUGH_PER_WAVELENGTH}.`;
  if (perWavelength < FEWEST_PER_WAVELENGTH) throw new RangeError(text);
  return [text];
}

/**
 * A flat screen in space on which the total field vanishes, by Galerkin's method with a constant
 * density on each element. Gibbs, Hewett and Major, "Numerical evaluation of singular integrals on
 * non-disjoint self-similar fractal sets" (2023).
 */
export function soundSoftScreen(options: ScreenOptions): Screen {
  const { wavenumber, quadrature = "converged", tolerance = 1e-8 } = options;
  if (!(wavenumber >= 0 && Number.isFinite(wavenumber))) {
    throw new RangeError(`wavenumber must be finite and 0 or more, but is ${wavenumber}.`);
  }
  if (quadrature !== "converged" && quadrature !== "barycentre") {
    throw new RangeError(`quadrature must be "converged" or "barycentre", but is "${quadrature}".`);
  }
  requireTolerance(tolerance);
  const { set, elements, size, widest } = screenMesh(options.set, options);
  const elementsPerWavelength = (2 * Math.PI) / Math.abs(wavenumber * widest);
  const warnings = resolutionWarnings(elementsPerWavelength, wavenumber);

  const rules = new Rules({ set, wavenumber, tolerance, quadrature, size });
  const pairs = pairsOf(set, { tolerance: tolerance / 10 });
  const matrix = new ComplexSymmetricMatrix(elements.length);
  const { classes, isWhole } = assemble(matrix, rules, pairs, elements, options);
  // The matrix holds the kernel's mean over each pair, so its unknowns are the elements' charges.
  const diagonal = elements.map((_, m) => Math.hypot(...matrix.row(m).subarray(2 * m)));
  const preconditioner = (residual: Float64Array, out: Float64Array): void =>
    out.set(residual.map((value, k) => value / diagonal[k >> 1]));
  return {
    status: isWhole ? "assembled" : "aborted",
    message: isWhole ? "The matrix is assembled." : STOPPED,
    warnings,
    elements: [...elements],
    elementsPerWavelength,
    classes,
    entry(row: number, column: number): Float64Array {
      if (!isWhole) throw new Error(STOPPED);
      const [shorter, longer] = [row, column]
        .map((m) => matrix.row(m))
        .sort((a, b) => a.length - b.length);
      const masses = elements[row].mass * elements[column].mass;
      return longer.subarray(shorter.length - 2, shorter.length).map((mean) => masses * mean);
    },
    scatter(
      direction: ArrayLike<number>,
      { maxIterations, onProgress, signal }: ScatterOptions = {},
    ): ScatteredWave {
      if (!isWhole) throw new Error(STOPPED);
      const unit = unitVector("direction", direction);
      const incident = elements.flatMap((element) => {
        const sources = rules.sourcesOn(element, Infinity, [1 / element.mass, 0]);
        return planeWaveSum(sources, wavenumber * unit[0], wavenumber * unit[1]);
      });
      const solved = solveComplex(matrix, incident, {
        preconditioner,
        tolerance: tolerance / 10,
        restart: 300,
        maxIterations: maxIterations ?? 3000,
        onProgress,
        signal,
      });
      const density = solved.x.map((charge, k) => charge / elements[k >> 1].mass);
      return scatteredWave(rules, elements, unit, { ...solved, x: density });
    },
  };
}

/** What `capacityOf` gives. */
export interface Capacity extends Pick<KrylovResult, "status" | "message"> {
  /** It rises to the set's as the mesh is refined. A unit disc has 2/π. NaN if never assembled. */
  readonly capacity: number;
}

/** The electrostatic capacity of a flat set in space: the C with u ~ C/r when u = 1 on the set. */
export function capacityOf(options: Omit<ScreenOptions, "wavenumber">): Capacity {
  const screen = soundSoftScreen({ ...options, wavenumber: 0 });
  if (screen.status === "aborted")
    return { capacity: Number.NaN, status: "aborted", message: STOPPED };
  const { density, status, message } = screen.scatter([0, 0, 1], { signal: options.signal });
  const charge = screen.elements.reduce((sum, { mass }, m) => sum + mass * density[2 * m], 0);
  return { capacity: charge / (4 * Math.PI), status, message };
}
