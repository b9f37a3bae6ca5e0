import { type Vector, withWorkspace } from "@frac/linalg";
import { isChanging, type Load, type Space } from "../space.ts";
import { BDF2_MEANS } from "../time/caputo-law.ts";
import { type Forcing, forcingOf, isSeparable, type Source } from "../time/forcing.ts";

/** f at one step, as the law takes it. These are live views. */
export interface StepLoads {
  /** By node. Only the first and the last have any. */
  readonly boundary: Float64Array;
  /** One for each profile. */
  readonly signals: Float64Array;
  /** By node: the sources that are no profile times a signal. */
  readonly source: Float64Array;
}

export interface LoadTable {
  readonly profiles: readonly Float64Array[];
  readonly sourceChanges: boolean;
  /** Visits the steps between those times. Without `means`, f is taken at each step's end. */
  over(
    times: readonly number[],
    means: boolean,
    visit: (k: number, loads: StepLoads) => void,
  ): void;
}

export function loadTable<Field>(space: Space<Field>, source: Source<Field> = []): LoadTable {
  const terms = (Array.isArray(source) ? source : [source]).filter((term) => term !== 0);
  const changing = terms.filter((term) => isChanging(term));
  const separable = terms
    .filter((term) => !isChanging(term))
    .map((term) => (isSeparable(term) ? term : { profile: term as Field, signal: 1 }));
  // As the loads of a space with a node for each, the signals come out one by one.
  const loads = separable.map(({ signal }, p): Load => ({ indices: [p], weights: [1], signal }));
  const ofSignals = { size: loads.length, loads, integrate: space.integrate };
  return {
    profiles: separable.map(({ profile }) => space.integrate(profile)),
    sourceChanges: changing.length > 0,
    over: (times, means, visit) =>
      withWorkspace((workspace) => {
        const forcings = forcingOf(workspace, space, changing);
        const signalForcing = forcingOf(workspace, ofSignals).boundary;
        const [boundary, signals, sources] = [space.size, loads.length, space.size].map((size) =>
          workspace.vector(size),
        );
        for (let k = 0; k + 1 < times.length; k++) {
          const take = (forcing: Forcing, out: Vector): Float64Array => {
            if (means) forcing.addMeans(times[k], times[k + 1], ...BDF2_MEANS, out);
            else forcing.addAt(times[k + 1], out);
            return out.values;
          };
          boundary.values[0] = boundary.values[space.size - 1] = 0;
          signals.values.fill(0);
          if (changing.length > 0) sources.values.fill(0);
          visit(k, {
            boundary: take(forcings.boundary, boundary),
            signals: take(signalForcing, signals),
            source: take(forcings.sources, sources),
          });
        }
      }),
  };
}
