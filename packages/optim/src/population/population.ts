import { type Box, project } from "../box.ts";
import type { Status } from "../contract.ts";
import { Random, type RandomState } from "../random.ts";
import type { Point } from "../search.ts";

/** JSON has no Infinity, so a rejected point is given this value. */
export const REJECTED = Number.MAX_VALUE;

export interface Member {
  x: number[];
  value: number;
}

export interface World {
  readonly box: Box;
  readonly random: Random;
  readonly tolerance: number;
}

/** What tells one population method from another. Its state holds only what JSON can. */
export interface Strategy<State> {
  readonly name: string;
  /** All that shapes the search but the seed. A saved search resumes only under the same. */
  readonly settings: object;
  begin(world: World, start: Float64Array | undefined): State;
  ask(state: State, world: World): number[][];
  /** Returns a status once there is no use in going on. */
  tell(state: State, world: World, generation: Member[]): Status | undefined;
}

/** A search between two generations, or in the middle of one. It survives JSON. */
export interface SavedSearch {
  readonly version: 1;
  /** The method, its settings, the bounds and the tolerance. */
  readonly setup: string;
  readonly random: RandomState;
  readonly state: unknown;
  readonly asked: number[][] | null;
  readonly best: Member | null;
  readonly varies: boolean;
  readonly status: Status | null;
  readonly generations: number;
  readonly evaluations: number;
}

/** A search that the caller drives: ask for points, evaluate them anywhere, and tell their values. */
export interface Population {
  /** The next generation. The same again until its values have been told. */
  ask(): Float64Array[];
  /** In the order of `ask`. A value that is not finite rejects its point. */
  tell(values: ArrayLike<number>): void;
  readonly best: Point | undefined;
  /** Undefined while the search should go on. */
  readonly status: Status | undefined;
  readonly generations: number;
  readonly evaluations: number;
  toJSON(): SavedSearch;
}

export interface Origin {
  readonly box: Box;
  readonly tolerance: number;
  readonly start?: Float64Array;
  readonly seed: number;
  readonly saved?: SavedSearch;
}

export function populationOf<State>(strategy: Strategy<State>, origin: Origin): Population {
  const { box, tolerance, saved } = origin;
  const { name, settings } = strategy;
  const setup = JSON.stringify([name, settings, [...box.lower], [...box.upper], tolerance]);
  if (saved && saved.version !== 1) {
    throw new RangeError(`The saved search must have version 1, but has ${saved.version}.`);
  }
  if (saved && saved.setup !== setup) {
    throw new RangeError(
      `The saved search was set up as ${saved.setup}, but this one is ${setup}.`,
    );
  }
  const world = { box, tolerance, random: new Random(saved?.random ?? origin.seed) };
  const fresh = {
    asked: null,
    best: null,
    varies: false,
    status: null,
    generations: 0,
    evaluations: 0,
  };
  const now: {
    -readonly [Key in keyof Omit<SavedSearch, "version" | "setup" | "random">]: SavedSearch[Key];
  } = saved ? structuredClone(saved) : { ...fresh, state: strategy.begin(world, origin.start) };
  const state = now.state as State;

  return {
    ask(): Float64Array[] {
      now.asked ??= strategy.ask(state, world).map((x) => Array.from(project(box, x)));
      return now.asked.map((x) => new Float64Array(x));
    },
    tell(values: ArrayLike<number>): void {
      if (!now.asked) throw new Error("tell must follow ask.");
      if (values.length !== now.asked.length) {
        throw new RangeError(`tell must get ${now.asked.length} values, but got ${values.length}.`);
      }
      const generation = now.asked.map((x, k) => ({
        x,
        value: Number.isFinite(values[k]) ? values[k] : REJECTED,
      }));
      for (const member of generation) {
        now.varies ||= now.best !== null && member.value !== now.best.value;
        if (!now.best || member.value < now.best.value) now.best = { ...member };
      }
      const status = strategy.tell(state, world, generation) ?? null;
      const hopeless = now.best?.value === REJECTED ? "no-finite-value" : "flat";
      now.status = status && !now.varies ? hopeless : status;
      now.asked = null;
      now.generations++;
      now.evaluations += values.length;
    },
    get best(): Point | undefined {
      const { best } = now;
      return best
        ? { x: new Float64Array(best.x), value: best.value === REJECTED ? Infinity : best.value }
        : undefined;
    },
    get status(): Status | undefined {
      return now.status ?? undefined;
    },
    get generations(): number {
      return now.generations;
    },
    get evaluations(): number {
      return now.evaluations;
    },
    toJSON: () => ({ ...structuredClone(now), version: 1, setup, random: world.random.state }),
  };
}
