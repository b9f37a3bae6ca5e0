import { soundSoftScreen } from "@frac/fd-fem-bem";
import { carpet } from "@frac/ifs-graphs";
import type { Bench, Benchmark } from "../bench.ts";

const WAVENUMBER = 50;
const DIRECTION = [0, 1, -1];

export default {
  title: `A sound-soft carpet of 4096 elements at k = ${WAVENUMBER}`,
  run(bench: Bench): void {
    const start = performance.now();
    const wave = soundSoftScreen({ set: carpet(), wavenumber: WAVENUMBER, level: 4 }).scatter(
      DIRECTION,
    );
    const seconds = (performance.now() - start) / 1000;
    if (wave.status !== "converged") throw new Error(wave.message);
    const extinction = (4 * Math.PI * wave.farField([DIRECTION])[1]) / WAVENUMBER;
    const value = Math.abs(wave.crossSection() / extinction - 1);
    bench.figure({ label: "The optical theorem's defect", value, atMost: 1e-7 });
    bench.figure({ label: "Assembly and solve", value: seconds, unit: "s", atMost: 60 });
  },
} satisfies Benchmark;
