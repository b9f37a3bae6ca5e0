import { Random } from "@frac/optim";
import { type CoupledDiffusionOptions, coupledDiffusion } from "@frac/regularization";
import type { Example, Figure, Outcome } from "../example.ts";
import { pngOf } from "../png.ts";
import * as disc from "../setups/disc-phantom.ts";
import { denoiseFile } from "../setups/own-picture.ts";

const { clean, phantom, psnr, shape } = disc;
const PRINTED = { detector: disc.printedDetector, contrast: 0.3 };
const EVEN = { contrast: Infinity, textureContrast: Infinity };

/** Each run, and the range of its best PSNR over an independent program's own draws. */
const RUNS: [string, Partial<CoupledDiffusionOptions>, number, number][] = [
  ["ordinary gradient", { iterations: 200 }, 28.8, 29.5],
  ["fractional gradient", { order: 0.5, iterations: 80 }, 28.4, 29],
  ["printed detector", { ...PRINTED, iterations: 40 }, 23.1, 23.9],
  ["plain blur", { ...EVEN, coupling: 0, iterations: 30 }, 23.8, 23.8],
];

/** Our draws are others, so their mean gets three standard errors beyond the checked range. */
function meanOf(label: string, values: number[], [low, high]: number[], scatter = 0.35): Figure {
  const slack = (3 * scatter) / Math.sqrt(values.length);
  const ours = values.reduce((sum, value) => sum + value) / values.length;
  return { label, ours, expected: [(low + high) / 2, (high - low) / 2 + slack] };
}

export default {
  title: "Denoising by coupled diffusion, with a fractional gradient to find the edges",
  citation:
    'El Hakoume, Zaabouli, Laghrib and Afraites, "Image Restoration Using a Coupled Reaction-Diffusion Equations" (2023)',
  takes: "a PNG",
  corrections: [
    "It gives neither its settings nor its pictures, so its table (17.40 to 30.28 dB on Barbara) cannot be reproduced. We take a disc, with noise of the same variance.",
    "Its diffusivity between two pixels is printed as half their difference, and must be their mean. It asks for both no flux and X = 0 on the border; we take no flux.",
    "Its edge detector acts as a Laplacian, which vanishes in the middle of an edge, and does no better than a blur. We take a fractional gradient of the image, which does about as well as the ordinary one.",
    "The two fields oscillate, so the PSNR peaks and then falls. Untuned, we stop when what was removed is as large as the estimated noise, or nearly white.",
    "A brief run takes one draw of the noise, and not three.",
  ],
  run({ brief, input, onProgress }): Outcome {
    if (input) return denoiseFile(input, onProgress);
    const wave = disc.imageOf((i) => Math.cos((8 * Math.PI * (i + 0.5)) / 64));
    const linear = coupledDiffusion(wave, { shape, ...EVEN, coupling: 0.1, iterations: 100 });
    const fixed = phantom((i, j) => 0.2 * Math.sin(1.3 * i * i + 0.7 * j * j + i * j));
    const restored = coupledDiffusion(fixed, { ...disc.SETTINGS, iterations: 50 }).x;
    const [x, y] = [linear.x[0] / wave[0], linear.texture[0] / wave[0]];
    const figures: Figure[] = [
      { label: "even diffusion of a cosine: X / f", ours: x, expected: [0.7752870303, 1e-9] },
      { label: "even diffusion of a cosine: Y / f", ours: y, expected: [-1.5251571318, 1e-9] },
      { label: "fixed noise: dB before", ours: psnr(fixed), expected: [16.937, 1e-3] },
      { label: "fixed noise: dB after 50 steps", ours: psnr(restored), expected: [29.42, 0.2] },
    ];
    const random = new Random(0);
    const draws = Array.from({ length: brief ? 1 : 3 }, () =>
      phantom(() => Math.sqrt(0.02) * random.normal()),
    );
    figures.push(meanOf("Gaussian noise: dB before", draws.map(psnr), [17, 17], 0.1));
    for (const [name, options, ...range] of RUNS) {
      const runs = draws.map((noisy) => disc.psnrAlong(noisy, options));
      const best = runs.map((run) => Math.max(...run));
      figures.push(meanOf(`${name}: best dB`, best, range));
      if (options.iterations !== 200) continue;
      const steps = runs.map((run, k) => run.indexOf(best[k]) + 1);
      const late = runs.map((run) => run[199]);
      figures.push(meanOf(`${name}: best step`, steps, [53, 60], 3));
      figures.push(meanOf(`${name}: dB at step 200`, late, [26.5, 26.9]));
    }
    const untuned = draws.map((noisy) => coupledDiffusion(noisy, { shape }).x);
    for (const [k, image] of untuned.entries())
      figures.push({ label: `nothing tuned, draw ${k + 1}: dB`, ours: psnr(image) });
    const pictures = (): Record<string, Uint8Array> => {
      const panels = [clean, draws[0], untuned[0]];
      const column = Float64Array.from(panels.flatMap((panel) => [...panel]));
      return { "clean-noisy-restored.png": pngOf({ shape: [3 * 64, 64], colours: [column] }) };
    };
    return { figures, pictures };
  },
} satisfies Example;
