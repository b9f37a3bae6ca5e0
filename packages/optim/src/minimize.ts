import { lbfgs } from "./descent/lbfgs.ts";
import {
  type AsyncObjective,
  type AsyncOptions,
  drive,
  driveAsync,
  type MinimizeOptions,
  type MinimizeResult,
  type Objective,
} from "./drive.ts";

/** Minimises a function, inside bounds if there are any. The default method is `lbfgs()`. */
export function minimize(objective: Objective, options: MinimizeOptions): MinimizeResult {
  return drive(objective, options.method ?? lbfgs(), options);
}

/** The same for a function that returns promises. The points of a generation are awaited together. */
export function minimizeAsync(
  objective: AsyncObjective,
  options: AsyncOptions,
): Promise<MinimizeResult> {
  return driveAsync(objective, options.method ?? lbfgs(), options);
}
