export { toCsv } from "./draw/csv.ts";
export { type Marker, type SvgOptions, toSvg } from "./draw/svg.ts";
export type { ValueOptions } from "./draw/values.ts";
export { toVtk } from "./draw/vtk.ts";
export {
  dimensionsOf,
  effectiveResistance,
  estimateRenormalisation,
  harmonicExtension,
} from "./energy/harmonic.ts";
export { type HarmonicStructure, harmonicStructure } from "./energy/harmonic-structure.ts";
export { vertexMasses } from "./energy/masses.ts";
export type { Adjacency } from "./graph/adjacency.ts";
export { type CellGraph, type CellGraphOptions, cellGraphOf } from "./graph/cell-graph.ts";
export { graphOf, type VertexGraph } from "./graph/vertex-graph.ts";
export { IntegralError } from "./integrals/error.ts";
export {
  type PairClass,
  type Pairs,
  type PairsOptions,
  pairsOf,
  type SingularIntegral,
  singularIntegral,
  type TotalOptions,
} from "./integrals/pairs.ts";
export type { Symmetry } from "./integrals/symmetry.ts";
export { cubature } from "./quadrature/cubature.ts";
export { diameterOf } from "./quadrature/extent.ts";
export { type MeshOptions, meshOf, type Piece } from "./quadrature/mesh.ts";
export { barycentreRule, chaosRule, gaussRuleOf, type Rule } from "./quadrature/rules.ts";
export { addressOf, type Cell, cellOf } from "./set/address.ts";
export { type Location, locate } from "./set/locate.ts";
export { type CellMeasure, type ChaosOptions, chaosGame, measureOf } from "./set/measure.ts";
export {
  type CantorOptions,
  cantor,
  carpet,
  gasket,
  hataTree,
  interval,
  koch,
  pentagasket,
  presets,
  simplex,
  snowflake,
  spatialHataTree,
  tetrahedron,
  vicsek,
} from "./set/presets.ts";
export { cellProducts, type SelfSimilarSet, type SetOptions, selfSimilarSet } from "./set/set.ts";
export { compose, type MapOptions, type Similarity } from "./set/similarity.ts";
export {
  type Eigenvalue,
  type SimplexSpectrumOptions,
  simplexSpectrum,
} from "./spectrum/decimation.ts";
export { type SpectrumOptions, spectrumOf } from "./spectrum/spectrum.ts";
