import { presets, type SelfSimilarSet, simplex } from "@frac/ifs-graphs";

/** The ready-made sets by their titles, in the groups of the menu. */
export const CATALOGUE: Readonly<Record<string, Record<string, () => SelfSimilarSet>>> = {
  "In the plane": {
    "Sierpiński gasket": presets.gasket,
    Pentagasket: presets.pentagasket,
    "Vicsek cross": presets.vicsek,
    "Koch curve": presets.koch,
    "Hata tree": presets.hata,
    Interval: presets.interval,
  },
  "In space": {
    "Sierpiński tetrahedron": presets.tetrahedron,
    "Hata tree in space": presets["hata-3d"],
    "Sierpiński 4-simplex": () => simplex(5),
  },
  "With no Laplacian here": {
    "Sierpiński carpet": presets.carpet,
    "Koch snowflake": presets.snowflake,
    "Cantor set": presets.cantor,
    "Cantor dust": presets["cantor-dust"],
  },
};

export const READY_MADE: ReadonlyMap<string, () => SelfSimilarSet> = new Map(
  Object.values(CATALOGUE).flatMap(Object.entries),
);
