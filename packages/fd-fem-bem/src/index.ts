export type { Control, ControlChange } from "./adjoint/controls.ts";
export { type Linearized, type LinearizeOptions, linearize } from "./adjoint/linearize.ts";
export type { Observation } from "./adjoint/observations.ts";
export {
  type BoundaryElementOptions,
  type BoundaryElements,
  boundaryElements,
  type HeatData,
  type HeatSolution,
} from "./bem/boundary-elements.ts";
export type { HeatResponse } from "./bem/collocation.ts";
export type { Boundary } from "./boundary.ts";
export {
  type ConsolidateOptions,
  type Consolidation,
  consolidate,
  consolidateMany,
  type SoilFields,
} from "./consolidation/consolidate.ts";
export type { Soil } from "./consolidation/soil.ts";
export {
  type ContourEvolution,
  type ContourOptions,
  evolveByContour,
} from "./contour/evolve-by-contour.ts";
export type { Curve } from "./curve/curve.ts";
export { type EigenpairOptions, eigenpairs } from "./eigenpairs.ts";
export type { TensorField } from "./elements/assembly.ts";
export type { BoundaryData, BoundaryPart } from "./elements/conditions.ts";
export { type RectangleMeshOptions, rectangleMesh, segmentMesh } from "./elements/even-meshes.ts";
export { type LinearElementOptions, linearElements } from "./elements/linear-elements.ts";
export type { ElementMesh } from "./elements/mesh.ts";
export type { ElementField } from "./elements/simplices.ts";
export { type Evolution, evolve } from "./evolve.ts";
export { evolveMany } from "./evolve-many.ts";
export type { EvolveOptions, Sensor } from "./evolve-options.ts";
export { type Expansion, type ExpansionOptions, expand } from "./expansion.ts";
export type { FractalField } from "./fractal/field.ts";
export { type Corner, type FractalOptions, fractal } from "./fractal/fractal.ts";
export {
  estimateSchemeConstant,
  type SchemeConstantOptions,
} from "./fractal/renormalised/estimate-constant.ts";
export type {
  RenormalizedOptions,
  RenormalizedScheme,
} from "./fractal/renormalised/renormalised.ts";
export {
  edgeElements,
  graphDifferences,
  triangleElements,
  weightedDifferences,
} from "./fractal/renormalised/schemes.ts";
export type { FractalScheme } from "./fractal/scheme.ts";
export type { Spline, SplineNorms } from "./fractal/splines/spline.ts";
export {
  biharmonicSplines,
  harmonicSplines,
  type SplineOptions,
  splineOf,
  splineResidual,
} from "./fractal/splines/splines.ts";
export { finiteVolumes } from "./fractal/volumes/finite-volumes.ts";
export {
  type HaarHelmholtzOptions,
  type HaarHelmholtzResult,
  haarHelmholtz,
} from "./haar/helmholtz.ts";
export type { SmoothSide } from "./haar/side.ts";
export type { HaarField, HaarProblem } from "./haar/system.ts";
export { type IntervalOptions, interval } from "./interval/interval.ts";
export type { LineField } from "./interval/mesh.ts";
export {
  type FractionalLaplacianOptions,
  fractionalLaplacian,
} from "./nonlocal/fractional-laplacian.ts";
export {
  type FractionalAxis,
  type LatticeField,
  type RiemannLiouvilleIntervalOptions,
  type RiemannLiouvilleRectangleOptions,
  riemannLiouvilleInterval,
  riemannLiouvilleRectangle,
} from "./nonlocal/riemann-liouville.ts";
export { type RadialOptions, radial } from "./radial/radial.ts";
export { type RadialSeries, type RadialSeriesOptions, radialSeries } from "./radial/series.ts";
export type { PlaneField } from "./rectangle/grid.ts";
export { type RectangleOptions, rectangle } from "./rectangle/rectangle.ts";
export type { SideData } from "./rectangle/side-data.ts";
export {
  type Capacity,
  capacityOf,
  type ScatterOptions,
  type Screen,
  type ScreenOptions,
  soundSoftScreen,
} from "./screen/screen.ts";
export type { FieldOptions, ScatteredWave } from "./screen/wave.ts";
export type {
  Changing,
  ChangingLoad,
  DiffusivityDerivative,
  Direction,
  Load,
  Operators,
  Probe,
  Space,
  SparseVector,
} from "./space.ts";
export { type SteadyOptions, type SteadyState, solveSteady } from "./steady.ts";
export { adiLaw } from "./time/adi-law.ts";
export { caputoLaw } from "./time/caputo-law.ts";
export type { Forcing, Separable, Source } from "./time/forcing.ts";
export type { CaputoLawOptions, CaputoTerm } from "./time/inertia.ts";
export { type RetardedLawOptions, retardedLaw } from "./time/retarded-law.ts";
export { splitEuler } from "./time/split-euler.ts";
export { steadyLaw } from "./time/steady-law.ts";
export { sunWuLaw } from "./time/sun-wu-law.ts";
export {
  crankNicolson,
  explicitEuler,
  implicitEuler,
  type ThetaLawOptions,
  thetaLaw,
} from "./time/theta-law.ts";
export type { Inspection, Part, Run, TimeLaw } from "./time/time-law.ts";
export { waveLaw } from "./time/wave-law.ts";
