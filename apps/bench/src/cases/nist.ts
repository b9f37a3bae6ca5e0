import { leastSquares } from "@frac/optim";
import { levenbergMarquardt } from "ml-levenberg-marquardt";
import {
  digits,
  models,
  type NistProblem,
  readNist,
} from "../../../../packages/optim/test/nist.ts";
import type { Bench, Benchmark, Contender } from "../bench.ts";
import { dataDirectory, missingData, missingScipy } from "../machine.ts";
import { python } from "../programs.ts";

const LABEL = "NIST's 54 fits";

interface Fit extends NistProblem {
  readonly start: number[];
}

interface Solver {
  readonly name: string;
  solve(fits: readonly Fit[]): { found: ArrayLike<number>[]; seconds: number };
}

function inProcess(name: string, solveOne: (fit: Fit) => ArrayLike<number>): Solver {
  return {
    name,
    solve(fits: readonly Fit[]): ReturnType<Solver["solve"]> {
      const start = performance.now();
      return { found: fits.map(solveOne), seconds: (performance.now() - start) / 1000 };
    },
  };
}

const frac = inProcess("frac", ({ residuals, start }) => leastSquares(residuals, { start }).x);

// MINPACK solves 48 at the default tolerance. The default method solves one more in twice the time.
const scipy: Solver = {
  name: "SciPy's least_squares",
  solve: () => python("nist_fits.py", `${dataDirectory}/nist-strd`, "lm", 1e-12),
};

// It needs difference steps to the scale of each variable, and has no test for a minimum above 0.
const mlFit = inProcess("ml-levenberg-marquardt", ({ observed, predict, start }) => {
  const data = { x: [...observed.keys()], y: observed };
  const options = {
    initialValues: start,
    gradientDifference: start.map((value) => 1e-8 * Math.abs(value)),
    errorTolerance: 0,
    maxIterations: 100,
  };
  try {
    return levenbergMarquardt(data, (b) => (row) => predict(b, row), options).parameterValues;
  } catch {
    // It throws where the model overflows, which counts as not solved.
    return start;
  }
});

export default {
  title: "27 regressions from two starts, with differences for the Jacobian. Solved is four digits",
  async run(bench: Bench): Promise<void> {
    const needs = missingData();
    if (needs) return bench.missing(LABEL, needs);
    const fits = Object.keys(models)
      .map((name) => readNist(dataDirectory, name))
      .flatMap((problem) => problem.starts.map((start) => ({ ...problem, start })));
    const solvedBy = ({ name, solve }: Solver, atLeast?: number): number[] => {
      const { found } = solve(fits);
      const solved = [...fits.keys()].filter((k) => digits(found[k], fits[k].certified) > 4);
      bench.figure({ label: `Solved by ${name}`, value: solved.length, atLeast });
      return solved;
    };
    solvedBy(frac, fits.length);
    for (const { peer, target, missing } of [
      { peer: scipy, target: 5, missing: missingScipy() },
      { peer: mlFit, target: 1 },
    ]) {
      // All are timed, and the answers are compared on those that the peer solves.
      const solved = missing ? [] : solvedBy(peer);
      const side = ({ name, solve }: Solver): Contender => ({
        name,
        run: () => {
          const { found, seconds } = solve(fits);
          return { answer: solved.flatMap((k) => Array.from(found[k])), seconds };
        },
      });
      await bench.compare({
        ...{ label: LABEL, missing, ours: side(frac), peer: side(peer) },
        ...{ agreement: 2e-4, target, rounds: 7, warmUps: 3 },
      });
    }
  },
} satisfies Benchmark;
