import { threadId } from "node:worker_threads";

let preparations = 0;

/** Scales numbers by `setup.factor`. Any other input is an order, or is handed back. */
export default function prepare(setup) {
  if (setup.refuse) throw new Error(setup.refuse);
  preparations++;
  return (inputs) =>
    inputs.flatMap((input) => {
      if (typeof input === "number") return [input * setup.factor];
      if (input?.block) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, input.block);
      if (input?.fail) throw new Error(input.fail);
      if (input?.exit) process.exit(input.exit);
      if (input?.omit) return [];
      if (input?.who) return [{ threadId, pid: process.pid, preparations }];
      return [input === "setup" ? setup : input];
    });
}
