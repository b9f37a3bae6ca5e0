import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { mittagLeffler } from "@frac/fractional-ops";
import { Random } from "@frac/optim";
import { fitStudy, loadStudy } from "@frac/study";
import { type Bench, type Benchmark, median } from "../bench.ts";
import { loggerCsv } from "../inputs/logger.ts";

const FITS = 1000;
/** Code is compiled and workspaces reach their size during this many more, which come first. */
const WARM_UPS = 200;
/** Memory is read this many times, a round apart, as the warm-up ends and as the fits end. */
const LOOKS = 5;
/** A round has one problem of each special kind, and plain intervals for the rest. */
const ROUND = 10;

const INTERVAL = 'kind = "interval", x = [0, 1]';
const NUMBERS = "order = { guess = 0.7, min = 0.2, max = 1 }, D = { guess = 0.1, min = 0 }";

/** Sizes, orders and expressions differ from fit to fit, so that a cache keyed by any would grow. */
function problemOf(fit: number, random: Random): string {
  const size = 8 + Math.floor(24 * random.uniform());
  const common = `time_order = "order", diffusivity = "D * (1 + ${0.1 * random.uniform()} * x)"`;
  const kinds = [
    {
      domain: `kind = "rectangle", x = [0, 1], y = [0, 1], cells = [${4 + (size % 5)}, 6]`,
      equation: `${common}, initial = "sin(pi * x) * sin(pi * y)"`,
      place: "x = 0.5, y = 0.5",
    },
    {
      domain: `kind = "fractal", preset = "gasket", level = ${2 + (size % 2)}`,
      equation: `${common}, initial = 1`,
      place: "x = 0.5, y = 0",
    },
    {
      equation: `time_order = ${0.5 + 0.4 * random.uniform()}, initial = "sin(pi * x)", source = "H(t)", diffusivity = 0.1`,
      parameters: `H = { of = "t", guess = 0, points = ${5 + (size % 7)} }`,
    },
    {
      equation: `time_order = "order", diffusivity = "D", space_order = ${1.5 + 0.4 * random.uniform()}, initial = "sin(pi * x)"`,
    },
  ];
  const {
    domain = `${INTERVAL}, cells = ${size}`,
    equation = `${common}, initial = "sin(pi * x)"`,
    parameters = NUMBERS,
    place = "x = 0.5",
  } = kinds[fit % ROUND] ?? {};
  return `version = 1
domain = { ${domain} }
equation = { ${equation} }
boundary = { all = { value = 0 } }
time = { steps = ${10 + Math.floor(20 * random.uniform())} }
parameters = { ${parameters} }
observe = [{ file = "readings-${fit}.csv", ${place}, t = "t", value = "u" }]`;
}

async function converges(fit: number): Promise<boolean> {
  const random = new Random(fit);
  const alpha = 0.5 + 0.4 * random.uniform();
  const mode = (t: number): number => mittagLeffler(-(t ** alpha), { alpha });
  const table = loggerCsv(20 + Math.floor(30 * random.uniform()), mode, fit);
  const read = (): Uint8Array => new TextEncoder().encode(table);
  return fitStudy(await loadStudy(problemOf(fit, random), { read })).status === "converged";
}

/** Node tells no total of WebAssembly memories, so each is noted as it is made, and weakly. */
function watchWebAssembly(): () => number {
  let memories: WeakRef<WebAssembly.Memory>[] = [];
  WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
    construct(Memory, [descriptor]): WebAssembly.Memory {
      const memory = new Memory(descriptor);
      memories.push(new WeakRef(memory));
      return memory;
    },
  });
  return () => {
    memories = memories.filter((memory) => memory.deref());
    return memories.reduce((sum, memory) => sum + (memory.deref()?.buffer.byteLength ?? 0), 0);
  };
}

async function collect(): Promise<void> {
  setFlagsFromString("--expose-gc");
  // Weak references hold, and buffers are not freed, until the event loop has turned.
  for (let pass = 0; pass < 2; pass++) {
    await new Promise((resolve) => setTimeout(resolve));
    runInNewContext("gc")();
  }
}

export default {
  title: `Memory after forced collections, over ${FITS} fits of varied problems in one process`,
  async run(bench: Bench): Promise<void> {
    const webAssemblyBytes = watchWebAssembly();
    const looks: number[][] = [];
    let converged = 0;
    for (let fit = 1; fit <= WARM_UPS + FITS; fit++) {
      const done = await converges(fit);
      if (fit > WARM_UPS) converged += Number(done);
      const left = (fit <= WARM_UPS ? WARM_UPS : WARM_UPS + FITS) - fit;
      if (left >= LOOKS * ROUND || left % ROUND !== 0) continue;
      await collect();
      const { heapUsed, external, rss } = process.memoryUsage();
      looks.push([heapUsed, external, webAssemblyBytes(), rss]);
    }
    bench.figure({ label: "Fits that converged", value: converged });
    for (const [k, name] of ["Heap", "External", "WebAssembly", "Resident"].entries()) {
      const mebibytes = looks.map((look) => look[k] / 2 ** 20);
      const [early, late] = [median(mebibytes.slice(0, LOOKS)), median(mebibytes.slice(LOOKS))];
      bench.figure({ label: `${name}, early`, value: early, unit: "MiB" });
      // 5% of the heap is some 1.5 kB a fit. The resident size also moves with the allocator's reserves.
      const atMost = name === "Resident" ? 1.1 : 1.05;
      bench.figure({ label: `${name}, late over early`, value: late / early, unit: "×", atMost });
    }
  },
} satisfies Benchmark;
