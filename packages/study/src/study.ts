import { version } from "../package.json";
import { type Observations, observationsOf } from "./data/observations.ts";
import { orFault, type Reader, type Readings, readEntries } from "./data/readings.ts";
import { seriesOf } from "./data/series.ts";
import { isStamped, onTimeline } from "./data/timeline.ts";
import type { Series, SeriesByName } from "./expression/tree.ts";
import { InputError } from "./input-error.ts";
import { problemText } from "./problem/document.ts";
import { type Problem, parseProblem } from "./problem/problem.ts";
import type { StudyWarning } from "./result.ts";

export type { Reader };

/** The options of `loadStudy`. */
export interface LoadOptions {
  /** What messages call the problem file. */
  readonly name?: string;
  readonly read?: Reader;
  /** Parameters to fix at these values, whatever the file says. */
  readonly set?: Readonly<Record<string, number>>;
}

/** All that a study was loaded from, as plain data. */
export interface Parcel {
  /** The version of @frac/study that made it. */
  readonly frac: string;
  readonly name: string;
  readonly text: string;
  readonly set: Readonly<Record<string, number>>;
  readonly files: readonly (readonly [name: string, bytes: Uint8Array])[];
}

/** A problem with its data, checked and ready for `solveStudy` or `fitStudy`. */
export class Study {
  /** @internal */
  readonly problem: Problem;
  /** @internal */
  readonly series: SeriesByName;
  /**
   * What reading the data had to tell, such as missing readings.
   * @internal
   */
  readonly warnings: StudyWarning[] = [];
  /** For `solverOf` in another thread, or on another machine. */
  readonly parcel: Parcel;
  private readonly observed: readonly Observations[] | InputError;

  /** @internal */
  constructor(
    problem: Problem,
    series: SeriesByName,
    observed: Observations[] | InputError,
    parcel: Parcel,
  ) {
    this.parcel = parcel;
    this.problem = problem;
    this.series = series;
    this.observed = observed;
  }

  /** The names of the parameters that are unknown functions, in the order of the file. */
  get unknownFunctions(): string[] {
    return this.problem.functions.map(({ name }) => name);
  }

  /**
   * A fault in the observations waits until they are needed, so that a model can be run forwards
   * before there are any.
   * @internal
   */
  get observations(): readonly Observations[] {
    if (this.observed instanceof InputError) throw this.observed;
    return this.observed;
  }
}

function noReader(file: string, place: string): never {
  throw new InputError(place, `${file} cannot be read`, "pass a read function to loadStudy");
}

/** Parses a problem file, TOML or JSON, and reads the data that it names. */
export async function loadStudy(
  source: string | Uint8Array,
  options: LoadOptions = {},
): Promise<Study> {
  const { name = "problem", read = noReader, set = {} } = options;
  const { text, guessed } = await problemText(source, name);
  const warnings: StudyWarning[] = [];
  if (guessed) {
    const message = `${name} is not valid UTF-8 and was read as ${guessed}, which may garble its title and names; save it as UTF-8.`;
    warnings.push({ code: "guessed-encoding", message, parameters: [] });
  }
  const problem = parseProblem(text, name, new Map(Object.entries(set)));
  const files: [string, Uint8Array][] = [];
  const readAndKeep: Reader = async (file, place) => {
    const bytes = await read(file, place);
    files.push([file, bytes]);
    return bytes;
  };
  const { inputs, outputs } = await readingsOf(problem, readAndKeep, warnings);

  const series = new Map<string, Series>();
  for (const [k, [key, entry]] of [...problem.series].entries()) {
    const found = seriesOf(key, entry, inputs[k]);
    series.set(key, found.series);
    warnings.push(...found.warnings);
  }
  const observed =
    outputs instanceof InputError
      ? outputs
      : await orFault(() =>
          problem.observe.map((entry, k) =>
            observationsOf(entry, outputs[k], series, problem.steady),
          ),
        );
  const study = new Study(problem, series, observed, { frac: version, name, text, set, files });
  // Entries that share a file share its warnings.
  study.warnings.push(...new Map(warnings.map((each) => [each.message, each])).values());
  return study;
}

/** The readings of the series and the observations, with times as numbers. Adds to `warnings`. */
async function readingsOf(
  { series, observe, calendar }: Problem,
  read: Reader,
  warnings: StudyWarning[],
): Promise<{ inputs: Readings[]; outputs: Readings[] | InputError }> {
  const found = await readEntries([...series.values(), ...observe], read);
  const loaded = found.filter((each): each is Readings => !(each instanceof InputError));
  warnings.push(...loaded.flatMap((each) => each.warnings));
  // A spreadsheet that lost its format leaves dates as counts of days.
  const counted = loaded.find((each) => each.t && !isStamped(each) && each.rows > 0);
  if (calendar.origin && counted && !loaded.some(isStamped)) {
    const message = `${calendar.place}.origin has no effect, as the data's times are plain numbers (${counted.placeOf(0)}); if they are meant as dates, write them so.`;
    warnings.push({ code: "unused-origin", message, parameters: [] });
  }
  const sound = (readings: Readings | InputError): Readings => {
    if (readings instanceof InputError) throw readings;
    return readings;
  };
  const inputs = found.slice(0, series.size).map(sound);
  const all = await orFault(() => onTimeline(found.map(sound), calendar));
  if (!(all instanceof InputError)) {
    return { inputs: all.slice(0, series.size), outputs: all.slice(series.size) };
  }
  // The observations have a say in the default origin, so the series cannot do without them.
  if (!calendar.origin && inputs.some(isStamped)) throw all;
  return { inputs: onTimeline(inputs, calendar), outputs: all };
}
