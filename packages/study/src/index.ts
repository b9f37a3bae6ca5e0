export { type FitStudyAsyncOptions, type FitStudyOptions, fitStudy, fitStudyAsync } from "./fit.ts";
export { InputError } from "./input-error.ts";
export type { Activity, Monitor } from "./model/simulation.ts";
export type { FitSettings } from "./problem/fit-settings.ts";
export { type OutputOptions, outputsOf } from "./report/outputs.ts";
export { loadResult } from "./report/stored-form.ts";
export { summarize } from "./report/text.ts";
export type {
  ComparisonReport,
  DataReport,
  FitResult,
  FunctionReport,
  GridReport,
  ParameterReport,
  RegularizationReport,
  SolveResult,
  StudyWarning,
} from "./result.ts";
export { type SolveStudyOptions, solveStudy } from "./solve.ts";
export { type Solver, solverOf } from "./solver.ts";
export { type LoadOptions, loadStudy, type Parcel, type Reader, type Study } from "./study.ts";
