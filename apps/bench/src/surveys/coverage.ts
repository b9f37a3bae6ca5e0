import { Random } from "@frac/optim";
import { fitStudy, loadStudy } from "@frac/study";
import { front, NOISE, TRUTH } from "../../../examples/src/tracer-data.ts";
import type { Bench, Benchmark } from "../bench.ts";

const SETS = 200;
const TIMES = Array.from({ length: 200 }, (_, k) => 0.3 * (k + 1));
const PROBLEM = `
version = 1
domain = { kind = "interval", x = [0, 25] }
equation = { time_order = "alpha", velocity = "v", diffusivity = "D" }
boundary = { left = { value = 1 }, right = { flux = 0 } }
observe = [{ file = "log", t = "t", x = 8, value = "c" }]
fit = { compare = false }
[parameters]
alpha = { guess = 0.9 }
v = { guess = 1, min = 0 }
D = { guess = 1 }
`;

/** How often the 95% intervals of a whole fit hold the values that made its data. */
async function survey(bench: Bench): Promise<void> {
  const exact = TIMES.map((t) => front(8, t, TRUTH));
  for (const memory of [0, 0.8]) {
    const hits = new Map(Object.keys(TRUTH).map((name) => [name, 0]));
    for (let seed = 0; seed < SETS; seed++) {
      const random = new Random(seed);
      let noise = random.normal();
      const rows = TIMES.map((t, k) => {
        noise = memory * noise + Math.sqrt(1 - memory ** 2) * random.normal();
        return `${t},${exact[k] + NOISE * noise}`;
      });
      const read = (): Uint8Array => new TextEncoder().encode(`t,c\n${rows.join("\n")}`);
      const { parameters } = fitStudy(await loadStudy(PROBLEM, { read }));
      for (const [name, truth] of Object.entries(TRUTH)) {
        const [low, high] = parameters[name].interval;
        const covered = (low ?? -Infinity) <= truth && truth <= (high ?? Infinity);
        hits.set(name, (hits.get(name) ?? 0) + Number(covered));
      }
    }
    for (const [name, count] of hits) {
      const value = (100 * count) / SETS;
      bench.figure({
        label: `${name}, with AR(1) noise of ${memory}`,
        value,
        unit: "%",
        atLeast: 90,
        atMost: 99,
      });
    }
  }
}

export default {
  title: `Coverage of the 95% intervals over ${SETS} synthetic tracer tests`,
  run: survey,
} satisfies Benchmark;
