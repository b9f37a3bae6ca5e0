import type { Solve } from "@frac/inverse";
import { version } from "../package.json";
import { InputError } from "./input-error.ts";
import { solveInLanes } from "./model/batches.ts";
import type { Grid } from "./model/grid.ts";
import { observedModel } from "./model/observed-model.ts";
import type { Monitor } from "./model/simulation.ts";
import { loadStudy, type Parcel, type Reader, Study } from "./study.ts";

/** What the instruments would show in each solve, or null where the model refuses its values. */
export type Solver = (solves: readonly Solve<Grid>[]) => (Float64Array | null)[];

/** What a back end of `fitStudyAsync` runs in each of its threads or workers. */
export async function solverOf(source: Study | Parcel, monitor: Monitor = {}): Promise<Solver> {
  const { begin } = observedModel(source instanceof Study ? source : await unpack(source), monitor);
  return (solves) => solveInLanes(begin, solves);
}

function unpack({ frac, name, text, set, files }: Parcel): Promise<Study> {
  // Two versions may round differently, and a difference quotient would magnify that.
  if (frac !== version) {
    const fault = `it was sent by frac ${frac}, and this worker is frac ${version}`;
    throw new InputError(name, fault, "use one version on all machines");
  }
  const bytes = new Map(files);
  const read: Reader = (file, place) => {
    const found = bytes.get(file);
    if (!found) throw new InputError(place, `${file} was not sent`, "send the whole parcel");
    return found;
  };
  return loadStudy(text, { name, set, read });
}
