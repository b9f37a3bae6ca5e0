import { caputoLaw, evolve, fractal, interval, linearize, type Space } from "@frac/fd-fem-bem";
import { gasket } from "@frac/ifs-graphs";
import { dot } from "@frac/linalg";
import { type Contender, measure } from "../measure.ts";

const TARGET = 3;
const run = { law: caputoLaw(0.6), end: 1, steps: 400 };
const times = Float64Array.from({ length: 50 }, (_, k) => (k + 1) / 50);

/** Other work on the machine does not count in processor time. */
function inProcessorTime(name: string, work: () => number): Contender {
  return {
    name,
    run(): { answer: number[]; seconds: number } {
      const start = process.cpuUsage();
      const answer = [work()];
      const { user, system } = process.cpuUsage(start);
      return { answer, seconds: (user + system) / 1e6 };
    },
  };
}

/** The misfit is ½‖readings‖², so source · gradient must be twice the plain run's misfit. */
function gradientCost<Field>(
  name: string,
  space: Space<Field | Float64Array>,
  points: readonly number[][],
): boolean {
  const profile = space.coordinates[0].map((x) => 1 + Math.sin(5 * x));
  const plain = inProcessorTime("evolve", () => {
    const sensors = points.map((point) => ({ point, times }));
    const { readings } = evolve(space, { ...run, source: profile, sensors });
    return readings.reduce((sum, log) => sum + dot(log, log), 0);
  });
  const gradient = inProcessorTime("misfit and gradient", () => {
    const controls = [{ target: "source", profile }] as const;
    const linear = linearize(space, { ...run, controls, observations: [{ points, times }] });
    const [found] = linear.adjoint(linear.readings);
    return found.profile ? dot(found.profile, profile) : Number.NaN;
  });
  const { ours, peer, difference } = measure({ rounds: 11, ours: gradient, peer: plain });
  console.log(
    `  ${name}, ${space.size} unknowns: ${ours.toFixed(3)} s against ${peer.toFixed(3)} s, ` +
      `${(ours / peer).toFixed(2)} solves (target: at most ${TARGET}); ` +
      `answers differ by ${difference.toExponential(1)}`,
  );
  return ours / peer <= TARGET && difference < 1e-6;
}

/** What a misfit and its gradient by a source cost, in plain forward solves. */
export function gradients(): boolean {
  console.log("Misfit and gradient by a source, against one evolve: order 0.6, 400 steps");
  const wall = { value: 0 };
  const line = interval({ x: [0, 1], cells: 9999, left: wall, right: wall });
  const triangle = fractal({ set: gasket(), level: 8, corners: wall });
  const places = [0.25, 0.5, 0.75];
  return [
    gradientCost(
      "interval",
      line,
      places.map((x) => [x]),
    ),
    gradientCost(
      "gasket",
      triangle,
      places.map((x) => [x, 0]),
    ),
  ].every(Boolean);
}
