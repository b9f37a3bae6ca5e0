import { estimateNoise } from "../noise.ts";
import { checkedVector, requireCount, requirePositive } from "../problem.ts";
import type { RegularizationProgress } from "../result.ts";
import type { ImageShape } from "./stencil.ts";

/** The options of `coupledDiffusion`. */
export interface CoupledDiffusionOptions {
  /** Rows and columns. The image is given row by row. */
  readonly shape: ImageShape;
  /** The standard deviation of the noise. Default: estimated from the image. */
  readonly sigma?: number;
  /** A number of steps. Default: until what was removed is as large as the noise, or as white. */
  readonly iterations?: number | "auto";
  /** Ends the run once a step changes the image by this share of its norm. Default: never. */
  readonly tolerance?: number;
  /** Of the gradient that finds edges, in (0, 1]. 1 is the ordinary one. Default ½. */
  readonly order?: number;
  /** How many pixels the fractional gradient reaches. Default 3. */
  readonly radius?: number;
  /** Your own strength of the edge at each pixel, in place of the gradient's length. */
  readonly detector?: (smoothed: Float64Array) => ArrayLike<number>;
  /** The slope that counts as an edge. Infinity diffuses evenly. Default 0.2 sigma, or 0.35 with e^(−s). */
  readonly contrast?: number;
  /** h(s) = 1 / (1 + s²), the default, or e^(−s). */
  readonly falloff?: "rational" | "exponential";
  /** The same as `contrast`, for the second field. Default 0.35 sigma. */
  readonly textureContrast?: number;
  /** The width in pixels of the Gaussian applied before each gradient. Default 1. */
  readonly smoothing?: number;
  /** The width of the one applied to the second field's structure tensor. Default 2. */
  readonly textureSmoothing?: number;
  /** δ, how strongly what was removed is fed back. Default 0.01. */
  readonly coupling?: number;
  /** The time step, below ¼. Default 0.1. */
  readonly step?: number;
  /** Caps a run whose `iterations` is not a number. Default 500. */
  readonly maxIterations?: number;
  /** Called after each step. `x` is a live view: copy what is to be kept. */
  readonly onProgress?: (progress: RegularizationProgress & { readonly x: Float64Array }) => void;
  readonly signal?: AbortSignal;
}

type Optional = "detector" | "onProgress" | "signal";
export type Settings = Required<Omit<CoupledDiffusionOptions, Optional>> &
  Pick<CoupledDiffusionOptions, Optional> & { readonly data: Float64Array };

function requireThat(holds: boolean, name: string, wanted: string, value: unknown): void {
  if (!holds) throw new RangeError(`${name} must be ${wanted}, but is ${value}.`);
}

/** Second differences down the columns remove detail that the rows alone would take for noise. */
function noiseOf(image: Float64Array, [rows, columns]: ImageShape): number {
  if (image.length < 10) return 0;
  if (rows < 3 || columns < 10) return estimateNoise(image);
  const bends = image
    .subarray(2 * columns)
    .map((below, p) => below - 2 * image[p + columns] + image[p]);
  return estimateNoise(bends) / Math.sqrt(6);
}

/** The options, checked and with their defaults. */
export function settingsOf(image: ArrayLike<number>, options: CoupledDiffusionOptions): Settings {
  const { shape, iterations = "auto", maxIterations = 500, tolerance = 0 } = options;
  const { order = 0.5, radius = 3, falloff = "rational", coupling = 0.01, step = 0.1 } = options;
  const { smoothing = 1, textureSmoothing = 2 } = options;
  requireThat(shape?.length === 2, "shape", "[rows, columns]", shape);
  for (const [axis, length] of shape.entries()) requireCount(`shape[${axis}]`, length);
  const data = checkedVector("image", image, shape[0] * shape[1]);
  if (iterations !== "auto") requireCount("iterations", iterations, 0);
  requireCount("maxIterations", maxIterations);
  requireThat(order > 0 && order <= 1, "order", "in (0, 1]", order);
  requireThat(radius >= 1 && radius <= 100, "radius", "from 1 to 100", radius);
  requireThat(step > 0 && step < 0.25, "step", "above 0 and below 0.25", step);
  const known = falloff === "rational" || falloff === "exponential";
  requireThat(known, "falloff", '"rational" or "exponential"', falloff);
  const sizes = { tolerance, coupling, smoothing, textureSmoothing };
  for (const [name, value] of Object.entries(sizes))
    requireThat(value >= 0 && value <= 100, name, "from 0 to 100", value);
  if (options.sigma !== undefined) requirePositive("sigma", options.sigma);
  const sigma = options.sigma ?? noiseOf(data, shape);
  // With no noise to go by, every slope is an edge.
  const scale = sigma || 1e-30;
  const share = falloff === "rational" ? 0.2 : 0.35;
  const { contrast = share * scale, textureContrast = 0.35 * scale } = options;
  const contrasts = { contrast, textureContrast };
  for (const [name, value] of Object.entries(contrasts))
    requireThat(value > 0, name, "above 0", value);
  const scheme = { order, radius, falloff, step, iterations, maxIterations };
  return { ...options, ...sizes, ...contrasts, ...scheme, sigma, data };
}
