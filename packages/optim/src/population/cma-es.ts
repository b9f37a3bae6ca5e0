import { requireCount, requirePositive, type Status } from "../contract.ts";
import { startOrMiddle } from "../search.ts";
import { adapt, type Gaussian, gaussianAt, sample } from "./gaussian.ts";
import { type PopulationMethod, type PopulationOptions, populationMethod } from "./method.ts";
import { type Member, REJECTED, type Strategy, type World } from "./population.ts";

/** The options of `cmaEs`. */
export interface CmaEsOptions extends PopulationOptions {
  /** Points in each generation of the first run. Default 4 + 3 ln n. */
  readonly size?: number;
  /** The first spread, as a share of each variable's range, or of its start if it has none. Default 0.25. */
  readonly spread?: number;
  /** The most further runs, each with twice the points. They end once two agree. Default 7. */
  readonly restarts?: number;
}

interface Runs {
  /** The Gaussian lives in units of these. */
  scales: number[];
  origin: number[];
  gaussian: Gaussian;
  /** The best of this run, the generations since it fell, and the best of the earlier runs. */
  best: Member | null;
  idle: number;
  earlier: Member | null;
  count: number;
}

/**
 * The covariance matrix adaptation evolution strategy, restarted as in Auger and Hansen, "A restart
 * CMA evolution strategy with increasing population size" (2005). Bounds act as mirrors.
 */
export function cmaEs(options: CmaEsOptions = {}): PopulationMethod {
  const { size, spread = 0.25, restarts = 7 } = options;
  requireCount("size", size ?? 4, 4);
  requirePositive("spread", spread);
  requireCount("restarts", restarts, 0);

  const strategy: Strategy<Runs> = {
    name: "cmaEs",
    settings: { size, spread, restarts },
    begin({ box }, start): Runs {
      const origin = Array.from(startOrMiddle(box, start));
      const scales = origin.map((value, i) => {
        const width = box.upper[i] - box.lower[i];
        return width < Infinity ? width : Math.abs(value) || 1;
      });
      const first = size ?? 4 + Math.floor(3 * Math.log(Math.max(origin.length, 2)));
      const gaussian = gaussianAt(
        origin.map(() => 0),
        spread,
        first,
      );
      return { scales, origin, gaussian, best: null, idle: 0, earlier: null, count: 0 };
    },
    ask: ({ gaussian, origin, scales }, { box, random }) =>
      sample(gaussian, random).map((x) =>
        x.map((value, i) => mirrored(origin[i] + scales[i] * value, box.lower[i], box.upper[i])),
      ),
    tell(runs, world, generation): Status | undefined {
      const status = advance(runs, world, generation);
      const { best, earlier, scales, origin } = runs;
      if (!status || !best) return undefined;
      const agree =
        earlier !== null &&
        (Math.abs(earlier.value - best.value) <= 1e-13 * Math.abs(best.value) ||
          best.x.every((value, i) => Math.abs(value - earlier.x[i]) <= 1e-4 * scales[i]));
      if (runs.count++ === restarts || status === "stalled" || (agree && best.value < REJECTED))
        return status;
      const { box, random } = world;
      const mean = origin.map((value, i) =>
        box.upper[i] - box.lower[i] < Infinity
          ? (box.lower[i] - value) / (scales[i] || 1) + random.uniform()
          : 0,
      );
      const gaussian = gaussianAt(mean, spread, 2 * runs.gaussian.size);
      Object.assign(runs, {
        gaussian,
        best: null,
        idle: 0,
        earlier: earlier && earlier.value < best.value ? earlier : best,
      });
      return undefined;
    },
  };
  return populationMethod(strategy, options);
}

/** One generation of one run. Returns a status when that run is over. */
function advance(runs: Runs, { box, tolerance }: World, generation: Member[]): Status | undefined {
  const { gaussian } = runs;
  const ranking = [...generation.keys()].sort((a, b) => generation[a].value - generation[b].value);
  const [top, bottom] = [generation[ranking[0]], generation[ranking[ranking.length - 1]]];
  const level = bottom.value - top.value <= 1e-14 * Math.abs(top.value);
  runs.idle = runs.best && !(top.value < runs.best.value) ? runs.idle + (level ? 30 : 1) : 0;
  if (!runs.best || top.value < runs.best.value) runs.best = top;
  const sound = adapt(gaussian, ranking);
  const reaches = gaussian.covariance.map((row, i) =>
    runs.scales[i] ? gaussian.step * Math.sqrt(row[i]) : 0,
  );
  // Between two mirrors, a spread beyond their distance would only ever grow.
  const widest = Math.max(...reaches.filter((_, i) => box.upper[i] - box.lower[i] < Infinity));
  if (widest > 1) gaussian.step /= widest;
  if (!(Math.max(...reaches) < 1e100)) return "stalled";
  if (!sound || Math.max(...reaches) <= tolerance) return "converged";
  return tolerance > 0 && runs.idle > 300 + 30 * reaches.length ? "converged" : undefined;
}

function mirrored(value: number, min: number, max: number): number {
  if (value >= min && value <= max) return value;
  const beyond = value < min ? min - value : value - max;
  const width = max - min;
  const folded =
    width === Infinity ? beyond : width - Math.abs((beyond % (2 * width) || 0) - width);
  return value < min ? min + folded : max - folded;
}
