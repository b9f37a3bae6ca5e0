export { fitStudy } from "./fit.ts";
export { InputError } from "./input-error.ts";
export { MAX_FILE_BYTES } from "./limits.ts";
export type { Activity, Monitor } from "./model/simulation.ts";
export { dataFilesOf, type OutputOptions, outputFiles, outputsOf } from "./report/outputs.ts";
export { summarize } from "./report/text.ts";
export type { FitResult, ParameterReport, SolveResult, Warning } from "./result.ts";
export { type SolveOptions, solveStudy } from "./solve.ts";
export { type LoadOptions, loadStudy, type Reader, type Study } from "./study.ts";
