import { readFileSync } from "node:fs";
import { InputError } from "@frac/study";
import { type DecodedPng, decode, encode, hasPngSignature } from "fast-png";

const MAX_PIXELS = 25e6;

/** Channels run row by row, from 0 to 1. */
export interface Picture {
  readonly shape: readonly [rows: number, columns: number];
  /** Grey alone, or red, green and blue. */
  readonly colours: readonly Float64Array[];
  readonly alpha?: Float64Array;
  /** Bits for each sample when it is written. Default 8. */
  readonly depth?: 8 | 16;
}

function bytesOf(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    const faults: Record<string, string> = {
      ENOENT: "there is no such file",
      EISDIR: "it is a folder",
    };
    throw new InputError(path, faults[code] ?? `it cannot be read (${message})`, "name a PNG file");
  }
}

function decoded(path: string): DecodedPng {
  const bytes = bytesOf(path);
  if (!hasPngSignature(bytes)) throw new InputError(path, "it is not a PNG", "save it as one");
  if (bytes.length > 28 && bytes.toString("latin1", 12, 16) === "IHDR") {
    if (bytes.readUInt32BE(16) * bytes.readUInt32BE(20) > MAX_PIXELS)
      throw new InputError(
        path,
        `it has over ${MAX_PIXELS / 1e6} million pixels`,
        "crop or shrink it",
      );
    // The decoder takes interlaced samples to be whole bytes.
    if (bytes[24] < 8 && bytes[28] === 1)
      throw new InputError(
        path,
        "it is interlaced with fewer than 8 bits a sample",
        "save it with 8 bits, or not interlaced",
      );
  }
  try {
    const png = decode(bytes, { checkCrc: true });
    if (!(png.width > 0 && png.height > 0)) throw new Error("no pixels");
    // A file of true colours may carry a palette too, as a mere suggestion.
    return bytes[25] === 3
      ? { ...png, palette: png.palette ?? [] }
      : { ...png, palette: undefined };
  } catch (error) {
    const fault = `it is cut off or damaged (${(error as Error).message})`;
    throw new InputError(path, fault, "copy or save it again");
  }
}

export function readPng(path: string): Picture {
  const { width, height, depth, channels, data, palette, transparency } = decoded(path);
  const most = 2 ** depth - 1;
  const stride = Math.ceil((width * depth) / 8);
  const sample = (pixel: number, channel: number): number => {
    if (depth >= 8) return data[pixel * channels + channel];
    // Small samples are packed from the high bit, and each row starts a new byte.
    const bit = (pixel % width) * depth;
    return (
      (data[Math.floor(pixel / width) * stride + (bit >> 3)] >> (8 - depth - (bit & 7))) & most
    );
  };
  const level = (pixel: number, channel: number): number => {
    if (!palette) return sample(pixel, channel) / most;
    const colour = palette[sample(pixel, 0)];
    if (!colour) throw new InputError(path, "a pixel is not in its palette", "save it again");
    return colour[channel] / 255;
  };
  const plane = (value: (pixel: number) => number): Float64Array =>
    new Float64Array(width * height).map((_, pixel) => value(pixel));
  const colours = Array.from({ length: palette ? (palette[0]?.length ?? 3) : channels }, (_, k) =>
    plane((pixel) => level(pixel, k)),
  );
  const alpha =
    colours.length % 2 === 0
      ? colours.pop()
      : transparency &&
        plane((pixel) => Number(transparency.some((key, k) => key !== sample(pixel, k))));
  return { shape: [height, width], colours, alpha, depth: depth === 16 ? 16 : 8 };
}

export function pngOf({ shape: [height, width], colours, alpha, depth = 8 }: Picture): Uint8Array {
  const planes = alpha ? [...colours, alpha] : colours;
  const channels = planes.length;
  const data = new (depth === 16 ? Uint16Array : Uint8Array)(height * width * channels);
  for (const [k, plane] of planes.entries())
    for (let pixel = 0; pixel < plane.length; pixel++)
      data[pixel * channels + k] = Math.round(
        (2 ** depth - 1) * Math.min(Math.max(plane[pixel], 0), 1),
      );
  return encode({ width, height, channels, depth, data });
}
