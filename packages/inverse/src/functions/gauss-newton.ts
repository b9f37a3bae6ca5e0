import { dot } from "@frac/linalg";
import type { Model } from "../model.ts";
import { lineSearch } from "./line-search.ts";
import type { LinearProblem, Prior } from "./linear-step.ts";
import { solveLinearized, weightedJacobian } from "./linearised.ts";
import { choosePrior, openingPrior } from "./prior.ts";
import { type Ending, type Iterate, type Task, unmodelledMemory, whiteResiduals } from "./task.ts";

interface Outcome extends Iterate {
  /** "correlated-noise" follows a step, and asks for another run that allows for the correlation. */
  readonly status: Ending | "correlated-noise";
}

/**
 * Regularised Gauss-Newton steps: each solves the linearised problem for the whole departure from the
 * guess, with its own choice of λ. A linear model is found out by its first step, and done in it.
 */
export function gaussNewton(model: Model, task: Task, start: Float64Array): Outcome {
  const { guess, signal } = task;
  let [x, prediction]: Float64Array[] = [start, Float64Array.from(model.predict(start))];
  let last: Iterate["last"];
  let restraint: LinearProblem["restraint"];
  // A start other than the guess is an earlier answer, and needs no path to it.
  let isCautious = start !== guess;
  let freeSteps = 0;
  let jacobian: Float64Array[] | undefined;
  for (let iteration = 0; ; iteration++) {
    task.onProgress?.(x, prediction);
    const ended = (status: Outcome["status"]): Outcome => ({ status, x, prediction, last });
    if (signal?.aborted) return ended("aborted");
    if (iteration === task.maxIterations) return ended("iteration-limit");
    const residuals = whiteResiduals(task, prediction);
    const misfit = Math.sqrt(dot(residuals, residuals));
    jacobian ??= weightedJacobian(model, task, x, prediction);
    if (signal?.aborted) return ended("aborted");
    if (!Number.isFinite(misfit + jacobian.reduce((sum, row) => sum + dot(row, row), 0)))
      return ended("stalled");

    const priorOf = (problem: LinearProblem): Prior => {
      if (task.plateau) return task.plateau.prior;
      if (restraint) return "lambda" in restraint && last ? last.prior : openingPrior(problem);
      return freeSteps < 3 || !last ? choosePrior(problem) : last.prior;
    };
    const { target, left, ...found } = solveLinearized(task, x, jacobian, residuals, {
      priorOf,
      restraint,
    });
    const { heldAt, sigma } = found.solution;
    const isSettling = restraint === undefined;
    last = { jacobian, ...found };
    const line = { x, target, residuals, jacobian, solution: found.solution };
    const { promised, change, step } = lineSearch(model, task, line, {
      isCautious,
      mayEnd: isSettling,
    });
    const { share: taken = 0, gain = 0 } = step ?? {};
    if (step) [x, prediction, jacobian] = [step.x, step.prediction, undefined];

    if (step?.isExact) return ended("converged");
    if (signal?.aborted) return ended("aborted");
    const isLevel = left > 0.97 * misfit && 2 * sigma * Math.sqrt(residuals.length) > misfit;
    // The rule for λ takes correlated noise for signal.
    if (taken && iteration > 2 && isLevel && unmodelledMemory(task, prediction))
      return ended("correlated-noise");
    // A step of under a third of a standard error, in all directions together, changes nothing.
    if (isSettling && change < 0.3 * sigma) return ended("converged");
    // So does a shortened one that gains less than one reading's variance.
    if (isSettling && taken > 0 && taken < 1 && gain < sigma ** 2 && promised < 9 * sigma ** 2)
      return ended("converged");
    if (isSettling && !taken && isCautious)
      return ended(promised < 4 * sigma ** 2 ? "converged" : "stalled");

    // A model that proves nonlinear is first asked to explain only part of its misfit, and then λ falls
    // step by step: Bakushinskii, "The problem of the convergence of the iteratively regularized
    // Gauss-Newton method" (1992).
    freeSteps = isSettling ? freeSteps + 1 : 0;
    if (!taken && !isCautious) {
      isCautious = true;
      restraint = { noise: Math.sqrt(0.75 * left ** 2 + 0.25 * misfit ** 2) };
    } else restraint = heldAt ? { lambda: heldAt / (taken === 1 || !taken ? 3 : 1.3) } : undefined;
  }
}
