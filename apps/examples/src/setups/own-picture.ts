import { parse } from "node:path";
import { coupledDiffusion, estimateNoise } from "@frac/regularization";
import type { Figure, Outcome, RunOptions } from "../example.ts";
import { pngOf, readPng } from "../png.ts";

/** Denoises each colour of a PNG with nothing tuned, and keeps its alpha. */
export function denoiseFile(path: string, onProgress: RunOptions["onProgress"]): Outcome {
  const picture = readPng(path);
  const names = picture.colours.length === 1 ? ["grey"] : ["red", "green", "blue"];
  const figures: Figure[] = [];
  const notes: string[] = [];
  const colours = names.map((name, k) => {
    // What is transparent is mostly flat, and would hide the noise.
    const seen = picture.colours[k].filter((_, pixel) => picture.alpha?.[pixel] !== 0);
    const partly = seen.length >= 10 && seen.length < picture.colours[k].length;
    const { x, sigma, iterations, status, message } = coupledDiffusion(picture.colours[k], {
      shape: picture.shape,
      sigma: (partly && estimateNoise(seen)) || undefined,
      onProgress: ({ iterations }) => onProgress?.(`${name}: step ${iterations}`),
    });
    figures.push(
      { label: `${name}: noise, in levels of 255`, ours: Number((255 * sigma).toPrecision(3)) },
      { label: `${name}: steps`, ours: iterations },
    );
    if (status !== "converged")
      notes.push(`Some noise may remain in ${name} (${status}). ${message}`);
    else if (iterations === 0) notes.push(`No noise was found in ${name}, which is unchanged.`);
    return x;
  });
  const file = `${parse(path).name}-denoised.png`;
  return { figures, notes, pictures: () => ({ [file]: pngOf({ ...picture, colours }) }) };
}
