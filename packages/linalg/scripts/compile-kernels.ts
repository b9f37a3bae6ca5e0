// Compiles assembly/ and inlines the binary, so that users need no compiler and no fetch.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const flags = "-O3 --enable simd --runtime stub --noAssert --importMemory --outFile kernels.wasm";
let binary: Uint8Array | undefined;
const { error, stderr } = await asc.main(["assembly/index.ts", ...flags.split(" ")], {
  writeFile(_name: string, contents: Uint8Array | string): void {
    if (typeof contents !== "string") binary = contents;
  },
});
if (error || !binary) throw new Error(`The kernels did not compile.\n${stderr.toString()}`);

const encoded = Buffer.from(binary).toString("base64");
writeFileSync("src/workspace/binary.generated.ts", `export const binary: string = "${encoded}";\n`);
