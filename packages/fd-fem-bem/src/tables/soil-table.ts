import {
  exponentialSum,
  type UnevenWeights,
  unevenCaputoWeights,
} from "@frac/fractional-ops/internal";
import type { RecursiveWeights } from "@frac/linalg/internal";
import {
  type ConsolidateOptions,
  instrumentsOf,
  type SoilFields,
  schemeOf,
} from "../consolidation/consolidate.ts";
import type { Soil } from "../consolidation/soil.ts";
import type { ReadingTable } from "./run-table.ts";

/** What `consolidate` computes before its first step, for stepping the run elsewhere. */
export interface SoilTable {
  /** (u″)_i = back_i (u_(i−1) − u_i) + forth_i (u_(i+1) − u_i), halved for Crank-Nicolson. */
  readonly back: Float64Array;
  readonly forth: Float64Array;
  /** On even steps for Crank-Nicolson, and on uneven ones for the graded scheme. */
  readonly memory: RecursiveWeights | UnevenWeights;
  /** Its probes read a state that lists H at every node, and then C. */
  readonly readings: ReadingTable<SoilFields>;
}

/** Throws as `consolidate` does. `tolerance` is that of the memory term. */
export function tabulateSoil(
  soil: Soil,
  options: ConsolidateOptions & { readonly tolerance?: number },
): SoilTable {
  const { end, steps, cells, sensors = [], tolerance } = options;
  const scheme = schemeOf(soil, options);
  const { recorder, readings } = instrumentsOf(soil, scheme, sensors, options);
  recorder.record(0, new Float64Array(2 * (cells + 1)).fill(soil.initialHead, 0, cells + 1));
  const atStart = recorder.values.slice();
  const order = soil.timeOrder;
  const times = new Float64Array(steps + 1).map((_, step) => scheme.timeOf(step));
  return {
    ...scheme.stencil,
    memory:
      options.scheme === "crank-nicolson"
        ? exponentialSum({ order, step: end / steps, steps, scheme: "l1", tolerance })
        : unevenCaputoWeights({ order, times, tolerance }),
    readings: {
      count: atStart.length,
      terms: recorder.terms(),
      finish(sums, reached): SoilFields[] {
        recorder.values.set(atStart.map((value, k) => value + sums[k]));
        return readings(reached);
      },
    },
  };
}
