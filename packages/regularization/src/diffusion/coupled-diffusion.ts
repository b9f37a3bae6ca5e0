import { distance } from "@frac/linalg";
import { norm } from "../problem.ts";
import { MESSAGES, type RegularizationProgress } from "../result.ts";
import { diffusivitiesOf } from "./diffusivities.ts";
import { scalarDiffusion, tensorDiffusion } from "./divergence.ts";
import { type CoupledDiffusionOptions, settingsOf } from "./settings.ts";

const ENDINGS: Record<CoupledDiffusionResult["status"], string> = {
  converged: "The noise was removed, or the image settled.",
  completed: "The steps that were asked for were taken.",
  "noise-not-reached":
    "The smoothing came to a halt well before all the noise was removed; " +
    "lower coupling, raise contrast, or check sigma.",
  diverged: "The two fields swing ever wider; lower coupling or step.",
  "iteration-limit": MESSAGES["iteration-limit"],
  aborted: MESSAGES.aborted,
};

/** The best image keeps a little of the noise, so the run ends short of removing all of it. */
const SHARE_REMOVED = 0.95;
/**
 * What is removed starts out alternating from pixel to pixel, and grows alike as edges go with it.
 * On discs, steps and photographs the error was least at or a little past this correlation.
 */
const NEARLY_WHITE = -0.08;
/** It also ends once what is removed grows by less than this share in a unit of time. */
const LEAST_GROWTH = 0.005;
/** That still counts as converged this near to the aim, since sigma is seldom known better. */
const NEAR_ENOUGH = 0.85;

/** The correlation of x − data between neighbours, or NaN if nothing was removed. */
function likeness(x: Float64Array, data: Float64Array, columns: number): number {
  let [products, pairs, squares] = [0, 0, 0];
  for (let p = 0; p < x.length; p++) {
    const removed = x[p] - data[p];
    squares += removed * removed;
    if ((p + 1) % columns) {
      products += removed * (x[p + 1] - data[p + 1]);
      pairs++;
    }
    if (p >= columns) {
      products += removed * (x[p - columns] - data[p - columns]);
      pairs++;
    }
  }
  return products / pairs / (squares / x.length);
}

/** What `coupledDiffusion` gives: the image and its texture. */
export interface CoupledDiffusionResult extends RegularizationProgress {
  /** The restored image. */
  readonly x: Float64Array;
  /** The second field, Y. */
  readonly texture: Float64Array;
  /** As given, or as estimated. */
  readonly sigma: number;
  readonly status:
    | "converged"
    | "completed"
    | "noise-not-reached"
    | "diverged"
    | "iteration-limit"
    | "aborted";
  readonly message: string;
}

/**
 * Denoises an image f by explicit steps, from X = f and Y = 0, with no flux through the border, of
 *
 *     X_t = div(h(|∇^s X_σ|) ∇X) − δY,    Y_t = div(D(∇Y_σ) ∇Y) + X − f.
 *
 * El Hakoume, Zaabouli, Laghrib and Afraites, "Image restoration using a coupled reaction-diffusion
 * equations" (2023). The pair oscillates, so the best image comes early and is not the steady state.
 */
export function coupledDiffusion(
  image: ArrayLike<number>,
  options: CoupledDiffusionOptions,
): CoupledDiffusionResult {
  const settings = settingsOf(image, options);
  const { data, shape, sigma, step, coupling, tolerance } = settings;
  const diffusivities = diffusivitiesOf(settings);
  const x = data.slice();
  const [texture, rate, textureRate] = [0, 1, 2].map(() => new Float64Array(x.length));
  const noise = SHARE_REMOVED * sigma * Math.sqrt(x.length);
  const mean = data.reduce((sum, value) => sum + value) / x.length;
  const variation = Math.sqrt(data.reduce((sum, value) => sum + (value - mean) ** 2, 0));
  let [iterations, residualNorm, before, change] = [0, 0, 0, Infinity];

  function ending(): CoupledDiffusionResult["status"] | undefined {
    if (!(residualNorm <= 10 * variation)) return "diverged";
    if (tolerance > 0 && change <= tolerance * norm(x)) return "converged";
    if (iterations === settings.iterations) return "completed";
    if (settings.iterations === "auto") {
      if (residualNorm >= noise || likeness(x, data, shape[1]) >= NEARLY_WHITE) return "converged";
      if (iterations > 0 && residualNorm - before <= LEAST_GROWTH * step * residualNorm)
        return residualNorm >= NEAR_ENOUGH * noise ? "converged" : "noise-not-reached";
      if (iterations >= settings.maxIterations) return "iteration-limit";
    }
    return settings.signal?.aborted ? "aborted" : undefined;
  }

  for (;;) {
    const status = ending();
    if (status)
      return { x, texture, sigma, iterations, residualNorm, status, message: ENDINGS[status] };
    scalarDiffusion(shape, diffusivities.ofImage(x), x, rate);
    tensorDiffusion(shape, diffusivities.ofTexture(texture), texture, textureRate);
    for (let p = 0; p < x.length; p++) {
      rate[p] -= coupling * texture[p];
      texture[p] += step * (textureRate[p] + x[p] - data[p]);
      x[p] += step * rate[p];
    }
    [before, residualNorm, change] = [residualNorm, distance(x, data), step * norm(rate)];
    iterations++;
    settings.onProgress?.({ x, iterations, residualNorm });
  }
}
