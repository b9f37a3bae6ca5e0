import { describe, expect, test } from "vitest";
import { implicit, type OdeFunction, predictorCorrector } from "./method.ts";
import type { OdeOptions } from "./problem.ts";
import { solveOde } from "./solve-ode.ts";

const decay: OdeOptions = { order: 1, rhs: (_, y, out) => out.set([-y[0]]), initial: [1], end: 1 };

describe.each([{}, { steps: 100 }])("%o", (mesh) => {
  test("a blow-up is named and located, and what came before is kept", () => {
    const rhs: OdeFunction = (_, y, out) => out.set([y[0] ** 2]);
    const { status, reached, times, states } = solveOde({ ...decay, rhs, end: 2, ...mesh });
    expect(status).toBe("blow-up");
    expect(reached).toBeCloseTo(1, 4);
    const k = times.findIndex((t) => t >= 0.5);
    expect(states.get(k, 0)).toBeCloseTo(1 / (1 - times[k]), 6);
    expect(states.shape).toEqual([times.length, 1]);
    expect(solveOde({ ...decay, order: 0.5, rhs, ...mesh }).status).toBe("blow-up");
  });

  test("NaN stops the run where it begins", () => {
    const rhs: OdeFunction = (t, _, out) => out.set([Math.sqrt(0.5 - t)]);
    const { status, reached, times } = solveOde({ ...decay, rhs, at: [0.25, 0.75], ...mesh });
    expect(status).toBe("not-finite");
    expect(reached).toBeCloseTo(0.5, 10);
    expect([...times]).toEqual([0.25]);
    const atOnce = solveOde({ ...decay, rhs: (_, __, out) => out.fill(Number.NaN), ...mesh });
    expect([atOnce.status, ...atOnce.times]).toEqual(["not-finite", 0]);
  });

  test("a step without a solution is named for the method", () => {
    // y = 1 − 2 √(t/π) reaches 0 at π/4, where the sign can settle on neither side.
    const rhs: OdeFunction = (_, y, out) => out.set([-Math.sign(y[0])]);
    const problem = { ...decay, order: 0.5, rhs, ...mesh };
    expect(solveOde(problem).status).toBe("newton-failed");
    expect(solveOde(problem).reached).toBeCloseTo(Math.PI / 4, 8);
    expect(solveOde({ ...problem, method: predictorCorrector() }).status).toBe("corrector-failed");
  });

  test("a stiff problem exhausts the predictor-corrector, which says what to do", () => {
    const rhs: OdeFunction = (_, y, out) => out.set([-1e7 * y[0]]);
    const solution = solveOde({
      ...decay,
      rhs,
      method: predictorCorrector(),
      maxSteps: 500,
      ...mesh,
    });
    expect(solution).toMatchObject({ status: "step-limit", attempts: 500 });
    expect(solution.message).toContain("implicit()");
  });

  test.each([0, 50, -1e9])("a wrong Jacobian of %f never gives a wrong answer", (slope) => {
    const method = implicit({ jacobian: (_, __, out) => out.set([slope]) });
    const { times, states } = solveOde({ ...decay, method, maxSteps: 2000, ...mesh });
    times.forEach((t, k) => {
      expect(states.get(k, 0)).toBeCloseTo(Math.exp(-t), 5);
    });
  });

  test("a right-hand side in single precision still converges", () => {
    const rhs: OdeFunction = (_, y, out) => out.set([Math.fround(-y[0])]);
    const { states, attempts } = solveOde({ ...decay, rhs, at: [1], ...mesh });
    expect(states.get(0, 0)).toBeCloseTo(Math.exp(-1), 6);
    expect(attempts).toBeLessThan(300);
  });

  test("a signal stops it after the step that was reported", () => {
    const controller = new AbortController();
    const seen = [0];
    const { status, times } = solveOde({
      ...decay,
      ...mesh,
      signal: controller.signal,
      onProgress: ({ step, time }) => {
        seen.push(time);
        if (step === 5) controller.abort();
      },
    });
    expect(status).toBe("aborted");
    expect(times).toHaveLength(6);
    expect([...times]).toEqual(seen);
  });

  test("asked times and breaks may crowd, repeat and lie on the ends", () => {
    const at = [0, 1e-200, 0.3, 0.3, 0.1 + 0.2, 0.7, 1];
    const breaks = [2, 1, 0.7, 0.3, 0.1 + 0.2, 0.7, 0];
    const { status, times, states } = solveOde({ ...decay, at, breaks, ...mesh });
    expect(status).toBe("converged");
    expect([...times]).toEqual(at);
    at.forEach((t, k) => {
      expect(states.get(k, 0)).toBeCloseTo(Math.exp(-t), 8);
    });
  });
});

test("a jump that is not listed, and cannot be resolved, suggests breaks", () => {
  const rhs: OdeFunction = (t, y, out) => out.set([(t > 0.4 ? 1 : 0) - y[0]]);
  const { status, message } = solveOde({ ...decay, order: 0.1, rhs });
  expect(status).toBe("step-too-small");
  expect(message).toContain("breaks");
});

test("breaks leave the reported mesh as it was asked for", () => {
  const { times } = solveOde({ ...decay, steps: 4, grading: 2, breaks: [0.3] });
  expect([...times]).toEqual([0, 1 / 16, 1 / 4, 9 / 16, 1]);
});

test("integer inputs give real results, and are not changed", () => {
  const initial = Int32Array.of(1);
  expect(solveOde({ ...decay, initial, steps: 10 }).states.get(10, 0)).toBeCloseTo(Math.exp(-1), 8);
  expect([...initial]).toEqual([1]);
});

test.each<[object, RegExp]>([
  [{ order: 2.5 }, /order .* 2.5/],
  [{ order: 0 }, /order .* is 0/],
  [{ order: [0.5, 1] }, /use terms/],
  [{ terms: [{ order: 1 }] }, /either order or terms/],
  [{ order: undefined, terms: [{ order: 1, weight: 0 }] }, /no term/],
  [{ initial: 1 }, /initial must be a list/],
  [{ initial: [] }, /at least one/],
  [{ initial: [Number.NaN] }, /initial .* NaN/],
  [{ initialRate: [3] }, /initialRate\[0\] is 3/],
  [{ end: -1 }, /end .* -1/],
  [{ steps: 1.5 }, /steps .* 1.5/],
  [{ steps: 10, tolerance: 1e-3 }, /not both/],
  [{ grading: 2 }, /needs steps/],
  [{ tolerance: 0 }, /tolerance .* 0/],
  [{ absoluteTolerance: 0 }, /absoluteTolerance .* 0/],
  [{ at: [0.5, 0.2] }, /0.2 follows 0.5/],
  [{ at: [2] }, /at\[0\] .* 2/],
  [{ method: implicit }, /not called/],
  [{ rhs: (_: number, y: Float64Array) => [-y[0]] }, /third argument/],
  [{ rhs: (_: number, y: Float64Array) => -y[0] }, /third argument/],
])("refuses %o", (change, message) => {
  expect(() => solveOde({ ...decay, ...change })).toThrow(message);
});
