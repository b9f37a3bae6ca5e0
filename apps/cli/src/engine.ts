// All that needs the packages. It is bundled alone, so that load-engine.ts can cache its compiled code.
export { solverOf } from "@frac/study";
export { run } from "./run.ts";
export { work } from "./worker.ts";
