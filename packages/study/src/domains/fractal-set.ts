import { harmonicStructure, presets, type SelfSimilarSet, selfSimilarSet } from "@frac/ifs-graphs";
import { blaming, InputError, quote, suggest } from "../input-error.ts";
import { Binding } from "../model/binding.ts";
import { placeOf } from "../problem/explain.ts";
import type { FractalEntry } from "../problem/schema.ts";
import type { DomainSource } from "./domain.ts";

/** The set that a [domain] names or states, if equations can be posed on it. */
export function setOf(source: DomainSource<FractalEntry>): SelfSimilarSet {
  const place = placeOf(source.file, "domain");
  return blaming(place, "check the maps and the corners", () => {
    const set =
      source.entry.preset === undefined
        ? statedSet(source)
        : presetSet(source, source.entry.preset);
    if (set.axes > 3)
      throw new InputError(place, `its points have ${set.axes} coordinates`, "use 3 at most");
    harmonicStructure(set);
    return set;
  });
}

function presetSet({ file, entry }: DomainSource<FractalEntry>, name: string): SelfSimilarSet {
  const place = placeOf(file, "domain", "preset");
  if (entry.maps || entry.corners || entry.weights) {
    throw new InputError(
      place,
      "a preset has its own maps, corners and weights",
      "remove either it or them",
    );
  }
  if (Object.hasOwn(presets, name)) return presets[name]();
  throw new InputError(
    place,
    `there is no preset ${quote(name)}`,
    suggest(name, Object.keys(presets)),
  );
}

function statedSet({ file, entry, readerFor }: DomainSource<FractalEntry>): SelfSimilarSet {
  if (!entry.maps || !entry.corners) {
    throw new InputError(
      placeOf(file, "domain"),
      "the fractal is not stated",
      'give a preset such as "gasket", or both corners and maps',
    );
  }
  const [read, constants] = [readerFor([]), new Binding(new Map(), new Map())];
  const number = (value: number | string, ...path: PropertyKey[]): number => {
    const formula = read(value, ["domain", ...path], { variables: [], fixed: true });
    if (typeof formula.tree === "number") return constants.number(formula);
    throw new InputError(
      formula.place,
      "this reads a series",
      "use only numbers and fixed parameters",
    );
  };
  const numbers = (values: readonly (number | string)[], ...path: PropertyKey[]): number[] =>
    values.map((value) => number(value, ...path));
  return selfSimilarSet({
    corners: entry.corners.map((corner, a) => numbers(corner, "corners", a)),
    weights: entry.weights && numbers(entry.weights, "weights"),
    maps: entry.maps.map(({ scale, rotate = 0, reflect, shift }, i) => ({
      scale: number(scale, "maps", i, "scale"),
      rotate: Array.isArray(rotate)
        ? rotate.map((row) => numbers(row, "maps", i, "rotate"))
        : number(rotate, "maps", i, "rotate"),
      reflect,
      shift: shift && numbers(shift, "maps", i, "shift"),
    })),
  });
}
