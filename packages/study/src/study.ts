import { type Observations, observationsOf } from "./data/observations.ts";
import { seriesOf } from "./data/series.ts";
import type { Series, SeriesByName } from "./expression/tree.ts";
import { InputError } from "./input-error.ts";
import { type Problem, parseProblem } from "./problem/problem.ts";
import type { Warning } from "./result.ts";
import { readTable, type Table } from "./table/table.ts";

/** Gives the bytes of a data file that a problem names. `place` is the key that names it. */
export type Reader = (file: string, place: string) => Uint8Array | Promise<Uint8Array>;

export interface LoadOptions {
  /** What messages call the problem file. */
  readonly name?: string;
  readonly read?: Reader;
  /** Parameters to fix at these values, whatever the file says. */
  readonly set?: Readonly<Record<string, number>>;
}

/** A problem with its data, checked and ready for `solveStudy` or `fitStudy`. */
export class Study {
  /** @internal */
  readonly problem: Problem;
  /** @internal */
  readonly series: SeriesByName;
  /**
   * What reading the series had to tell, such as missing readings.
   * @internal
   */
  readonly warnings: Warning[] = [];
  private readonly observed: readonly Observations[] | InputError;

  /** @internal */
  constructor(problem: Problem, series: SeriesByName, observed: Observations[] | InputError) {
    this.problem = problem;
    this.series = series;
    this.observed = observed;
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
  const text = typeof source === "string" ? source : new TextDecoder().decode(source);
  const problem = parseProblem(text, name, new Map(Object.entries(set)));
  const tables = new Map<string, Table>();
  const tableOf = async ({ file, place }: { file: string; place: string }): Promise<Table> => {
    const table = tables.get(file) ?? readTable(await read(file, `${place}.file`), file);
    tables.set(file, table);
    return table;
  };

  const series = new Map<string, Series>();
  for (const [key, entry] of problem.series) {
    const { place } = entry;
    const table = await tableOf(entry);
    const along = entry.t === undefined ? "x" : "t";
    const at = table.column(entry[along] ?? "", `${place}.${along}`);
    series.set(key, seriesOf(key, place, at, table.column(entry.value, `${place}.value`)));
  }
  try {
    const observed: Observations[] = [];
    for (const entry of problem.observe) {
      observed.push(observationsOf(entry, await tableOf(entry), series, problem.steady));
    }
    return new Study(problem, series, observed);
  } catch (error) {
    if (error instanceof InputError) return new Study(problem, series, error);
    throw error;
  }
}
