import type { FitResult, SolveResult } from "../result.ts";

/**
 * A result as JSON holds it. There every unknown is under `parameters`, and a function's `grid` is
 * the list of its points. A typed result keeps the functions apart, so that `.value` needs no check.
 */
export function storedForm(result: FitResult | SolveResult): object {
  if (!("functions" in result) || !result.functions) return result;
  const functions = Object.entries(result.functions).map(([name, { grid, ...rest }]) => {
    const axes = Object.values(grid);
    const points = axes.length > 1 ? axes[0].map((_, k) => axes.map((axis) => axis[k])) : axes[0];
    return [name, { of: Object.keys(grid), grid: points, ...rest }];
  });
  const parameters = { ...result.parameters, ...Object.fromEntries(functions) };
  return { ...result, parameters, functions: undefined };
}
