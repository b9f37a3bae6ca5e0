import type { Unknown } from "@frac/inverse";
import type { Domain } from "../domains/domain.ts";
import { domainOf } from "../domains/kinds.ts";
import { FUNCTIONS } from "../expression/operations.ts";
import type { Variable } from "../expression/tree.ts";
import { InputError } from "../input-error.ts";
import { type Calendar, calendarOf } from "./calendar.ts";
import { parseDocument } from "./document.ts";
import { placeOf } from "./explain.ts";
import type { FitSettings } from "./fit-settings.ts";
import {
  type Formula,
  formulaOf,
  NOT_NEGATIVE,
  type ReadFormula,
  type Rule,
  type Scope,
} from "./formula.ts";
import { functionFrom, narrowedFunction, type ProblemFunction } from "./functions.ts";
import { type Observe, observeOf } from "./observe.ts";
import { narrowed, parametersOf, requireName } from "./parameters.ts";
import type { ProblemFile, SeriesEntry } from "./schema.ts";
import { type Term, termsOf } from "./time-terms.ts";
import { velocityOf } from "./velocity.ts";

/** A problem file that has passed every check that needs no data. */
export interface Problem {
  readonly file: string;
  /** The file as it was written, and the parameters that were fixed from outside it. */
  readonly text: string;
  readonly set: ReadonlyMap<string, number>;
  readonly title?: string;
  readonly fit: FitSettings;
  readonly domain: Domain;
  readonly terms: readonly Term[];
  /** The memory that acts on the operator, if any. */
  readonly memory: readonly Term[];
  readonly scheme?: NonNullable<ProblemFile["time"]>["scheme"];
  readonly diffusivity: Formula;
  readonly velocity: Formula;
  readonly velocityY: Formula;
  readonly reaction: Formula;
  readonly source: Formula;
  readonly initial: Formula;
  readonly initialRate: Formula;
  readonly steady: boolean;
  readonly end?: Formula;
  readonly steps?: number;
  readonly calendar: Calendar;
  readonly fixed: ReadonlyMap<string, number>;
  /** The fitted numbers. */
  readonly unknowns: readonly Unknown[];
  readonly functions: readonly ProblemFunction[];
  /** The expressions that call them. */
  readonly callers: readonly Formula[];
  /** The unknowns that no expression uses. */
  readonly unused: readonly string[];
  readonly series: ReadonlyMap<string, SeriesEntry & { readonly place: string }>;
  readonly observe: readonly Observe[];
}

const POSITIVE: Rule = { holds: (v) => v > 0, text: "above 0" };

export function parseProblem(
  text: string,
  file: string,
  set: ReadonlyMap<string, number>,
): Problem {
  const document = parseDocument(text, file);
  const { equation = {}, time = {} } = document;
  const { fixed, unknowns, functions } = parametersOf(file, document.parameters, set);
  const series = seriesOf(file, document);
  const scope: Scope = {
    fixed,
    unknowns: unknowns.map(({ name }) => name),
    series: [...series.keys()],
    functions: new Map(functions.map(({ name, of }) => [name, of])),
  };
  const steady = time.steady ?? false;
  for (const key of ["end", "steps", "scheme", "unit", "origin"] as const) {
    if (steady && time[key] !== undefined) {
      const fault = "a steady problem has no time";
      throw new InputError(placeOf(file, "time", key), fault, `remove ${key} or steady`);
    }
  }

  const formulas: Formula[] = [];
  const variablesOf = (axes: readonly Variable[]): Variable[] =>
    steady ? [...axes] : [...axes, "t"];
  const readerFor =
    (axes: readonly Variable[]): ReadFormula =>
    (source, path, options) => {
      formulas.push(
        formulaOf(source, placeOf(file, ...path), scope, {
          variables: variablesOf(axes),
          ...options,
        }),
      );
      return formulas[formulas.length - 1];
    };
  const domain = domainOf({ file, document, entry: document.domain, readerFor });
  const [read, variables] = [readerFor(domain.axes), variablesOf(domain.axes)];
  const sought = functions.map((entry) => functionFrom(file, entry, domain, variables, read));
  const end =
    time.end === undefined
      ? undefined
      : read(time.end, ["time", "end"], { variables: [], rule: POSITIVE, fixed: true });
  const stated = {
    domain,
    terms: termsOf(file, "time", equation, read, domain.axes),
    memory: termsOf(file, "memory", equation, read, domain.axes),
    initialRate: read(equation.initial_rate ?? 0, ["equation", "initial_rate"]),
    diffusivity: read(equation.diffusivity ?? 1, ["equation", "diffusivity"], {
      rule: NOT_NEGATIVE,
    }),
    ...velocityOf(file, document, read),
    reaction: read(equation.reaction ?? 0, ["equation", "reaction"]),
    source: read(equation.source ?? 0, ["equation", "source"]),
    initial: read(equation.initial ?? 0, ["equation", "initial"]),
    end,
    observe: (document.observe ?? []).map((entry, k) =>
      observeOf(file, entry, k, { axes: domain.axes, variables, end, read }),
    ),
  };
  if (
    stated.initialRate.tree !== 0 &&
    stated.terms.every(({ order }) => typeof order.tree === "number" && order.tree <= 1) &&
    set.size === 0
  ) {
    throw new InputError(
      stated.initialRate.place,
      "only a time order above 1 has an initial rate",
      "remove it, or raise time_order",
    );
  }
  if (time.scheme === "contour") {
    const place = placeOf(file, "time", "scheme");
    if (time.steps !== undefined) {
      throw new InputError(place, '"contour" takes no steps', "remove steps or scheme");
    }
    if (stated.observe.some(({ weight }) => weight)) {
      throw new InputError(place, '"contour" cannot integrate over time', "leave scheme out");
    }
  }
  for (const { date, t, place } of [...series.values(), ...stated.observe]) {
    if (date !== undefined && typeof t !== "string") {
      const cure = "name a column of clock times as t, or put the dates there";
      throw new InputError(`${place}.date`, "these dates have no clock times to go with", cure);
    }
  }
  return {
    ...stated,
    file,
    text,
    set,
    title: document.title,
    fit: document.fit ?? {},
    steps: time.steps,
    scheme: time.scheme,
    calendar: calendarOf(time, placeOf(file, "time")),
    steady,
    fixed,
    series,
    unknowns: unknowns.map((unknown) => narrowed(unknown, formulas)),
    functions: sought.map((unknown) => narrowedFunction(unknown, formulas)),
    callers: formulas.filter((each) => each.unknowns.some((name) => scope.functions.has(name))),
    unused: [...scope.unknowns, ...scope.functions.keys()].filter(
      (name) => !formulas.some((f) => f.unknowns.includes(name)),
    ),
  };
}

function seriesOf(file: string, document: ProblemFile): Problem["series"] {
  const entries = Object.entries(document.series ?? {}).map(([name, entry]) => {
    const place = placeOf(file, "series", name);
    requireName(name, place);
    if (FUNCTIONS.has(name) || Object.hasOwn(document.parameters ?? {}, name)) {
      throw new InputError(
        place,
        `${name} is already a function or a parameter`,
        "choose another name",
      );
    }
    if ((entry.t === undefined) === (entry.x === undefined)) {
      throw new InputError(place, "a series runs along one column", "give either t or x");
    }
    return [name, { ...entry, place }] as const;
  });
  return new Map(entries);
}
