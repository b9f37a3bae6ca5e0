// Runs one benchmark, in a process of its own: what one compiles or allocates would slow the next.
import { Bench, type Benchmark } from "./bench.ts";

const benchmark: Benchmark = (await import(process.argv[2])).default;
console.log(benchmark.title);
await benchmark.run(new Bench((row) => process.send?.(row)));
