import { complex, invertLaplace, mittagLeffler } from "@frac/fractional-ops";
import { Random } from "@frac/optim";
import { type Bench, type Benchmark, type Contender, medianSeconds } from "../bench.ts";

const CALLS = 40_000;
const TARGET_MICROSECONDS = 5;

type Call = readonly [z: number, alpha: number, beta: number];

/** Half spread over |z| from 1e-3 to 1e6, and half where neither series is of any use. */
function calls(run: number, highest: number, negative: number): Call[] {
  const random = new Random(0);
  let [alpha, beta] = [1, 1];
  return Array.from({ length: CALLS }, (_, k) => {
    if (k % run === 0) {
      alpha = 0.05 + (highest - 0.05) * random.uniform();
      beta = [1, alpha, 0.5 + 2 * random.uniform()][(k / run) % 3];
    }
    const share = random.uniform();
    const size = k % 2 ? 10 ** (9 * share - 3) : (1 + 49 * share) ** alpha;
    return [random.uniform() < negative ? -size : size, alpha, beta];
  });
}

const ours = ([z, alpha, beta]: Call): number => mittagLeffler(z, { alpha, beta });

/** What one would write without it. Right only for z < 0 and α < 1. */
function talbot([z, alpha, beta]: Call): number {
  const { div, pow, sub } = complex;
  return invertLaplace((s) => div(pow(s, alpha - beta), sub(pow(s, alpha), z)), { time: 1 });
}

function sumOver(name: string, list: readonly Call[], evaluate: (call: Call) => number): Contender {
  return { name, run: () => [list.reduce((sum, call) => sum + evaluate(call), 0)] };
}

export default {
  title: "Real values of the Mittag-Leffler function",
  async run(bench: Bench): Promise<void> {
    const decays = calls(200, 1, 1);
    await bench.compare({
      label: `${CALLS} Mittag-Leffler values at z < 0 and α < 1`,
      ours: sumOver("frac", decays, ours),
      peer: sumOver("Talbot's contour", decays, talbot),
      ...{ agreement: 1e-10, target: 2, rounds: 7 },
    });
    for (const [run, atMost] of [[200, TARGET_MICROSECONDS], [1]]) {
      const value =
        (1e6 * (await medianSeconds(sumOver("frac", calls(run, 2, 0.75), ours), 7))) / CALLS;
      bench.figure({
        label: `Both signs and α up to 2, a new α every ${run}`,
        value,
        unit: "µs a call",
        atMost,
      });
    }
  },
} satisfies Benchmark;
