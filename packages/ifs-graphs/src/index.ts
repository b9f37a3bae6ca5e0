export { toCsv } from "./draw/csv.ts";
export { type Marker, type SvgOptions, toSvg } from "./draw/svg.ts";
export type { ValueOptions } from "./draw/values.ts";
export { toVtk } from "./draw/vtk.ts";
export {
  dimensionsOf,
  effectiveResistance,
  estimateRenormalization,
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
export { cubatureRule } from "./quadrature/cubature.ts";
export { diameterOf } from "./quadrature/extent.ts";
export { type MeshOptions, meshOf, type Piece } from "./quadrature/mesh.ts";
export {
  type BarycentreOptions,
  barycentreRule,
  chaosRule,
  gaussRule,
  type QuadratureRule,
} from "./quadrature/rules.ts";
export { addressOf, type Cell, cellOf } from "./set/address.ts";
export { locate, type NearestPoint } from "./set/locate.ts";
export type { ChaosOptions } from "./set/measure.ts";
export {
  type CantorOptions,
  cantor,
  carpet,
  gasket,
  hataTree,
  koch,
  pentagasket,
  presets,
  simplex,
  snowflake,
  spatialHataTree,
  tetrahedron,
  unitInterval,
  vicsek,
} from "./set/presets.ts";
export { type SelfSimilarSet, type SetOptions, selfSimilarSet } from "./set/set.ts";
export type { Similarity, SimilarityOptions } from "./set/similarity.ts";
export {
  type Eigenvalue,
  type SimplexSpectrumOptions,
  simplexSpectrum,
} from "./spectrum/decimation.ts";
export { type SpectrumOptions, spectrumOf } from "./spectrum/spectrum.ts";
