export { type HarmonicStructure, harmonicStructure } from "./energy/harmonic-structure.ts";
export { graphOf, type VertexGraph } from "./graph/vertex-graph.ts";
export { type Location, locate } from "./set/locate.ts";
export { gasket, presets, simplex } from "./set/presets.ts";
export { cellProducts, type SelfSimilarSet, type SetOptions, selfSimilarSet } from "./set/set.ts";
export type { MapOptions, Similarity } from "./set/similarity.ts";
