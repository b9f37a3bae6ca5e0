import { project } from "../box.ts";
import { requireIn, requirePositive, type Status } from "../contract.ts";
import { type Method, type Search, type Steps, startOrMiddle } from "../search.ts";
import { Slopes } from "./slopes.ts";

/** The options of `adam`. */
export interface AdamOptions {
  /** About how far a variable moves in a step, or that for each step from 1 on. Default 0.001. */
  readonly rate?: number | ((step: number) => number);
  /** The memories of the gradient and of its square. Defaults 0.9 and 0.999. */
  readonly beta1?: number;
  readonly beta2?: number;
  /** Default 1e-8. */
  readonly epsilon?: number;
}

/** Kingma and Ba, "Adam: a method for stochastic optimization" (2015). */
export function adam({
  rate = 1e-3,
  beta1 = 0.9,
  beta2 = 0.999,
  epsilon = 1e-8,
}: AdamOptions = {}): Method {
  if (typeof rate !== "function") requirePositive("rate", rate);
  requireIn("beta1", beta1, 0, 0.999999999);
  requireIn("beta2", beta2, 0, 0.999999999);
  requirePositive("epsilon", epsilon);
  function* run(search: Search, start: Float64Array | undefined): Steps<Status> {
    let x = startOrMiddle(search.box, start);
    const slopes = new Slopes(search, x);
    const [mean, square] = [new Float64Array(x.length), new Float64Array(x.length)];
    const value = yield* search.value(x);
    search.report(0, { x, value });
    let gradient = value < Infinity ? yield* slopes.at({ x, value }) : undefined;
    if (!gradient) return "no-finite-value";
    for (let step = 1; ; step++) {
      if (slopes.verdict(x, slopes.free(x, gradient), 1e-6)) return "converged";
      if (step > (search.settings.maxIterations ?? 20_000)) return "iteration-limit";
      const length = typeof rate === "function" ? rate(step) : rate;
      const move: Float64Array = gradient.map((slope, i) => {
        mean[i] = beta1 * mean[i] + (1 - beta1) * slope;
        square[i] = beta2 * square[i] + (1 - beta2) * slope * slope;
        return (
          (length * mean[i]) /
          (1 - beta1 ** step) /
          (Math.sqrt(square[i] / (1 - beta2 ** step)) + epsilon)
        );
      });
      // A rejected point halves the step.
      gradient = undefined;
      for (let share = 1; !gradient; share /= 2) {
        const next = project(
          search.box,
          x.map((entry, i) => entry - share * move[i]),
        );
        if (share < 1e-9 || !next.every(Number.isFinite)) return "stalled";
        const point = { x: next, value: yield* search.value(next) };
        gradient = point.value < Infinity ? yield* slopes.at(point) : undefined;
        if (!gradient) continue;
        x = next;
        search.report(step, point);
      }
    }
  }
  return { name: "adam", run };
}
