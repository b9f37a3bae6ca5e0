import { caputoLaw, evolve, fractal, interval, linearize, type Space } from "@frac/fd-fem-bem";
import { gasket } from "@frac/ifs-graphs";
import { dot } from "@frac/linalg";
import type { Bench, Benchmark, Comparison } from "../bench.ts";

const run = { law: caputoLaw(0.6), end: 1, steps: 400 };
const times = Float64Array.from({ length: 50 }, (_, k) => (k + 1) / 50);

/** The misfit is ½‖readings‖², so source · gradient must be twice the plain run's misfit. */
function gradientOn<Field>(
  name: string,
  space: Space<Field | Float64Array>,
  points: readonly number[][],
): Comparison {
  const profile = space.coordinates[0].map((x) => 1 + Math.sin(5 * x));
  const plain = (): number[] => {
    const sensors = points.map((point) => ({ point, times }));
    const { readings } = evolve(space, { ...run, source: profile, sensors });
    return [readings.reduce((sum, log) => sum + dot(log, log), 0)];
  };
  const gradient = (): number[] => {
    const controls = [{ target: "source", profile }] as const;
    const linear = linearize(space, { ...run, controls, observations: [{ points, times }] });
    const [found] = linear.adjoint(linear.readings);
    return [found.profile ? dot(found.profile, profile) : Number.NaN];
  };
  return {
    label: `A gradient by ${space.size} unknowns on ${name}`,
    ours: { name: "misfit and gradient", run: gradient },
    peer: { name: "one forward solve", run: plain },
    ...{ agreement: 1e-6, target: 1 / 3, rounds: 11, warmUps: 1 },
  };
}

export default {
  title:
    "A misfit and its gradient by a source should cost at most three solves: order 0.6, 400 steps",
  async run(bench: Bench): Promise<void> {
    const [wall, places] = [{ value: 0 }, [0.25, 0.5, 0.75]];
    const line = interval({ x: [0, 1], cells: 9999, left: wall, right: wall });
    const triangle = fractal({ set: gasket(), level: 8, corners: wall });
    await bench.compare(
      gradientOn(
        "an interval",
        line,
        places.map((x) => [x]),
      ),
    );
    await bench.compare(
      gradientOn(
        "the gasket",
        triangle,
        places.map((x) => [x, 0]),
      ),
    );
  },
} satisfies Benchmark;
