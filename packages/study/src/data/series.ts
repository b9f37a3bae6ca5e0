import { pieceOf } from "@frac/linalg/internal";
import type { Series } from "../expression/tree.ts";
import { brief, InputError } from "../input-error.ts";
import type { SeriesEntry } from "../problem/schema.ts";
import type { StudyWarning } from "../result.ts";
import type { Column } from "../table/table.ts";
import type { Readings } from "./readings.ts";

/** A series from the rows that are complete, with a warning about the others. */
export function seriesOf(
  name: string,
  { file, place }: SeriesEntry & { readonly place: string },
  readings: Readings,
): { series: Series; warnings: StudyWarning[] } {
  const [at, values] = [readings.t ?? readings.x, readings.value].map((c) => (c as Column).values);
  const rows = [...at.keys()].filter((row) => !Number.isNaN(at[row]) && !Number.isNaN(values[row]));
  const series = interpolant(name, place, at, values, rows);
  const missing = readings.rows - rows.length;
  if (missing === 0) return { series, warnings: [] };
  const message = `The series ${name} lacks ${missing} of its ${readings.rows} readings in ${file}, and is linear across the gaps.`;
  return { series, warnings: [{ code: "missing-readings", message, parameters: [] }] };
}

/** A function that is linear between readings. Readings at the same place are averaged. */
function interpolant(
  name: string,
  place: string,
  at: Float64Array,
  values: Float64Array,
  rows: number[],
): Series {
  rows.sort((a, b) => at[a] - at[b] || values[a] - values[b]);
  const places = new Float64Array(rows.length);
  const means = new Float64Array(rows.length);
  let count = 0;
  for (let k = 0; k < rows.length; ) {
    const first = k;
    let sum = 0;
    for (; k < rows.length && at[rows[k]] === at[rows[first]]; k++) sum += values[rows[k]];
    places[count] = at[rows[first]];
    means[count++] = sum / (k - first);
  }
  if (count < 2) {
    throw new InputError(
      place,
      "a series needs readings at two places at least",
      "check its columns",
    );
  }

  return linearBetween(name, place, places.subarray(0, count), means);
}

function linearBetween(
  name: string,
  place: string,
  knots: Float64Array,
  means: Float64Array,
): Series {
  const last = knots.length - 1;
  // Sums of steps miss the last reading by round-off.
  const slack = 1e-9 * (knots[last] - knots[0]);
  let piece = 0;
  const apply = (where: number): number => {
    if (where < knots[0] - slack || where > knots[last] + slack) {
      const range = `${brief(knots[0])} to ${brief(knots[last])}`;
      const fault = `${name} is asked for at ${brief(where)}, but its readings run from ${range}`;
      throw new InputError(place, fault, "extend the data, or keep the run inside that range");
    }
    // Calls mostly come in rising order, so the last piece or the next is usually the one.
    if (where > knots[piece + 1] && piece + 1 < last) piece++;
    if (where < knots[piece] || where > knots[piece + 1]) piece = pieceOf(knots, where);
    const share = (where - knots[piece]) / (knots[piece + 1] - knots[piece]);
    return means[piece] + share * (means[piece + 1] - means[piece]);
  };
  return { arity: 1, knots, apply };
}
