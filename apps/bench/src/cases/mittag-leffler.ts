import { complex, invertLaplace, mittagLeffler } from "@frac/fractional-ops";
import { Random } from "@frac/optim";
import { type Contender, compare, measure } from "../measure.ts";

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

/** Timed by the processor's clock, since one target is a time and not a ratio. */
function sumOver(list: readonly Call[], evaluate: (call: Call) => number): Contender["run"] {
  return () => {
    const start = process.cpuUsage();
    const answer = [list.reduce((sum, call) => sum + evaluate(call), 0)];
    const { user, system } = process.cpuUsage(start);
    return { answer, seconds: (user + system) / 1e6 };
  };
}

export function mittagLefflerCalls(): boolean {
  const decays = calls(200, 1, 1);
  const faster = compare({
    description: `${CALLS} Mittag-Leffler values at z < 0 and α < 1`,
    ours: { name: "frac", run: sumOver(decays, ours) },
    peer: { name: "Talbot's contour", run: sumOver(decays, talbot) },
    agreement: 1e-10,
    target: 2,
    rounds: 7,
  });
  const times = measure({
    ours: { name: "kept", run: sumOver(calls(200, 2, 0.75), ours) },
    peer: { name: "fresh", run: sumOver(calls(1, 2, 0.75), ours) },
    rounds: 7,
  });
  const [kept, fresh] = [times.ours, times.peer].map((seconds) => (1e6 * seconds) / CALLS);
  console.log("Both signs of z, and α from 0.05 to 2");
  console.log(
    `  ${kept.toFixed(2)} µs a call, 200 calls to each α (target: ${TARGET_MICROSECONDS})`,
  );
  console.log(`  ${fresh.toFixed(2)} µs with a new α at every call`);
  return faster && kept < TARGET_MICROSECONDS;
}
