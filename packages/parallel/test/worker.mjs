import { writeSync } from "node:fs";
import { serveQueue } from "../dist/index.js";
import prepare from "./prepare.mjs";

// A worker in a process of its own, which prints a line as it begins each chunk.
const worker = await serveQueue({
  redis: process.argv[2],
  prepare: (setup) => {
    const work = prepare(setup);
    return (inputs) => {
      writeSync(1, "chunk\n");
      return work(inputs);
    };
  },
});
process.once("SIGTERM", worker.close);
writeSync(1, "serving\n");
