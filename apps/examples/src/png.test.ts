import { join } from "node:path";
import { crc32, deflateSync } from "node:zlib";
import { distance } from "@frac/linalg";
import { Random } from "@frac/optim";
import { expect, test } from "vitest";
import { folderWith } from "../../../test/command.ts";
import { pngOf, readPng } from "./png.ts";
import { denoiseFile } from "./setups/own-picture.ts";

const word = (value) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");

/** A file put together from the format's specification. Each line is unfiltered. */
function file({
  width = 2,
  height = 2,
  depth = 8,
  type = 0,
  interlace = 0,
  lines = [],
  ...chunks
}) {
  const parts = Object.entries({
    IHDR: [...word(width), ...word(height), depth, type, 0, 0, interlace],
    ...chunks,
    IDAT: deflateSync(Buffer.from(lines.flatMap((line) => [0, ...line]))),
    IEND: [],
  }).flatMap(([name, bytes]) => {
    const body = Buffer.concat([Buffer.from(name), Buffer.from(bytes)]);
    return [word(bytes.length), body, word(crc32(body))];
  });
  return Buffer.concat([Buffer.from("89504e470d0a1a0a", "hex"), ...parts]);
}
const saved = (bytes) => join(folderWith({ "a.png": bytes }), "a.png");
const levels = ({ colours, alpha }) =>
  [...colours, alpha ?? []].map((plane) =>
    [...plane].map((value) => Math.round(255 * value)).join(" "),
  );
const PLTE = [1, 2, 3, 4, 5, 6];

test.each([
  ["1-bit grey", { depth: 1, lines: [[0x80], [0x40]] }, ["255 0 0 255", ""]],
  ["2-bit grey", { depth: 2, lines: [[0x10], [0xb0]] }, ["0 85 170 255", ""]],
  [
    "4-bit grey, one level clear",
    { depth: 4, tRNS: [0, 2], lines: [[0x12], [0x3f]] },
    ["17 34 51 255", "255 0 255 255"],
  ],
  [
    "16-bit grey and alpha",
    { height: 1, depth: 16, type: 4, lines: [[9, 0, 255, 255, 7, 0, 0, 0]] },
    ["9 7", "255 0"],
  ],
  [
    "colour with a suggested palette",
    { height: 1, type: 2, PLTE, lines: [[9, 8, 7, 6, 5, 4]] },
    ["9 6", "8 5", "7 4", ""],
  ],
  [
    "a palette with alpha",
    { height: 1, depth: 1, type: 3, PLTE, tRNS: [9], lines: [[0x80]] },
    ["4 1", "5 2", "6 3", "255 9"],
  ],
  ["interlaced grey", { interlace: 1, lines: [[1], [2], [3, 4]] }, ["1 2 3 4", ""]],
])("%s is read, and written back", (_, parts, expected) => {
  const picture = readPng(saved(file(parts)));
  expect(levels(picture)).toEqual(expected);
  expect(readPng(saved(pngOf(picture)))).toEqual(picture);
});

const good = file({
  lines: [
    [1, 2],
    [3, 4],
  ],
});

test.each([
  ["not a PNG", "JFIF"],
  ["not a PNG", ""],
  ["cut off or damaged", good.subarray(0, 20)],
  ["cut off or damaged", good.subarray(0, -16)],
  ["cut off or damaged", good.map((byte, at) => (at === 19 ? 1 : byte))],
  ["not in its palette", file({ height: 1, type: 3, PLTE, lines: [[0, 2]] })],
  ["interlaced with fewer than 8 bits", file({ depth: 4, interlace: 1 })],
  ["million pixels", file({ width: 1e5, height: 1e5 })],
])("a bad file is named: %s", (fault, bytes) => {
  expect(() => readPng(saved(bytes))).toThrow(new RegExp(`a.png: .*${fault}`));
});

test("a missing file and a folder are named", () => {
  expect(() => readPng(join(folderWith({}), "a.png"))).toThrow(/no such file/);
  expect(() => readPng(folderWith({}))).toThrow(/is a folder/);
});

test("a mostly transparent picture is denoised, and keeps its alpha and depth", () => {
  const random = new Random(3);
  const alpha = new Float64Array(600).map((_, p) => Number(p < 240));
  const clean = [0.3, 0.5, 0.7].map((level) => alpha.map((seen) => seen * level));
  const colours = clean.map((plane) =>
    plane.map((level) => level && level + 0.05 * random.normal()),
  );
  const { pictures } = denoiseFile(saved(pngOf({ shape: [30, 20], colours, alpha, depth: 16 })));
  const restored = readPng(saved(pictures()["a-denoised.png"]));
  expect(restored).toMatchObject({ shape: [30, 20], alpha, depth: 16 });
  for (const [k, plane] of clean.entries())
    expect(distance(restored.colours[k], plane)).toBeLessThan(0.7 * distance(colours[k], plane));
});
