import type { Source, Space } from "@frac/fd-fem-bem";
import type { Range } from "../expression/breaks.ts";
import type { Binding } from "../model/binding.ts";
import type { Coordinate, Place, PlacedPoints } from "../model/points.ts";
import type { Formula, ReadFormula } from "../problem/formula.ts";
import type { ProblemFile } from "../problem/schema.ts";

/** One kind of [domain], with its [boundary]. Nothing else in the package knows which kind it is. */
export interface Domain {
  readonly kind: ProblemFile["domain"]["kind"];
  readonly axes: readonly Coordinate[];
  readonly resolution: Resolution;
  /** Absent if the operator is the classical one. */
  readonly nonlocal?: Readonly<Record<"order" | "skew", Formula>>;
  /** Throws unless every point lies in the domain. */
  requireInside(points: PlacedPoints, binding: Binding): void;
  /** About that many places all over the domain, its boundary included. */
  spread(binding: Binding, count: number): Place[];
  discretize(
    binding: Binding,
    cells: number,
    time: Range,
    equation: Coefficients,
  ): Discrete<unknown>;
}

/** How a domain counts its cells, and what they cost. */
export interface Resolution {
  /** The key of [domain] that sets it. */
  readonly key: string;
  readonly isFixed: boolean;
  readonly start: number;
  /** The factor from one grid to the next. */
  readonly ratio: number;
  unknowns(cells: number): number;
  /** The numbers that the solver keeps for each unknown, the memory term aside. */
  readonly storage: number;
  /** The work of a step for each unknown, where the interval's is 1, the default. */
  readonly cost?: number;
  /** The order of convergence that estimates of the error may count on. Default 2. */
  readonly order?: number;
  /** What a result says of the grid, besides its cells. */
  describe?(cells: number): { level: number } | { shape: readonly [number, number] };
}

export type Coefficients = Readonly<
  Record<"diffusivity" | "velocity" | "velocityY" | "reaction" | "source", Formula>
>;

export interface Discrete<Field> {
  readonly space: Space<Field>;
  readonly source: Source<Field>;
  /** A formula as a field at t = 0. */
  fieldOf(formula: Formula): Field;
}

/** What a kind of domain is read from. */
export interface DomainSource<Entry> {
  readonly file: string;
  readonly entry: Entry;
  readonly document: ProblemFile;
  /** Takes the coordinates, since only the domain knows them. */
  readerFor(axes: readonly Coordinate[]): ReadFormula;
}
