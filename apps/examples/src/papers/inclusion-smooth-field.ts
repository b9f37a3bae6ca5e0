import { type CauchySolution, findInnerBoundary, planeMonomials, solveCauchy } from "@frac/inverse";
import { Random } from "@frac/optim";
import { type Example, type Figure, type Outcome, within } from "../example.ts";
import { median } from "../median.ts";
import { CITATION, evenAngles, radialErrors, rim } from "../setups/hidden-inclusion.ts";

const { cos, sin } = Math;
const value = (angle: number): number => rim(angle) ** 0.7;

/** u = exp(x + y), continued by polynomials of degree below m. */
function continued(m: number, noise = (): number => 0): CauchySolution {
  const flux = (angle: number): number => (cos(angle) + sin(angle)) * rim(angle) + noise();
  const data = { boundary: 1, angles: 20, value: rim, flux };
  const basis = planeMonomials({ degree: m - 1 });
  return solveCauchy({ ...data, basis, reaction: 2, interior: [5, 20], lambda: 0 });
}

function errorsOf(solution: CauchySolution): number[] {
  return radialErrors(findInnerBoundary(solution, { value, rays: 20, steps: 10 }), () => 0.7);
}

/** The book's plain iteration, from its ellipse. */
function newtonSteps({ trace }: CauchySolution, angle: number): number {
  let [radius, steps] = [0.2 / Math.hypot(0.4 * cos(angle), 0.5 * sin(angle)), 0];
  for (let step = 1; Math.abs(step) > 1e-6 && steps < 50; steps++) {
    const here = trace(angle, radius);
    step = (here.value - value(angle)) / here.flux;
    radius -= step;
  }
  return steps;
}

export default {
  title: "A hidden disc in a field that is smooth inside it",
  citation: CITATION,
  corrections: [
    "It has plots only, and gives no degree, λ or inner points. Its normal is misprinted, which does no harm on a circle.",
    "The inner value must be a function of the angle alone, and even then two rays have no definite radius.",
    "Plain Newton can leave the disc or find a false root, so we scan inwards and refine within a bracket.",
  ],
  run(): Outcome {
    const figures = [1.42e-3, 1.88e-5, 5.13e-7, 8.5e-9].map(
      (checked, k): Figure => ({
        label: `m = ${6 + 2 * k}: largest error of the radius`,
        ours: Math.max(...errorsOf(continued(6 + 2 * k))),
        expected: within(checked, 0.1),
      }),
    );
    const clean = continued(10);
    const steps = Math.max(...evenAngles(20).map((angle) => newtonSteps(clean, angle)));
    figures.push({ label: "Newton's steps", ours: steps, expected: [5, 0] });
    const random = new Random(0);
    for (const [sigma, worst, typical] of [
      [0.01, 0.0078, 0.0012],
      [0.1, 0.086, 0.012],
    ]) {
      const draws = Array.from({ length: 20 }, () =>
        errorsOf(continued(10, () => sigma * random.normal())),
      );
      const largest = median(draws.map((errors) => Math.max(...errors)));
      // These are medians of other draws than ours.
      figures.push(
        { label: `noise ${sigma}: worst ray`, ours: largest, expected: within(worst, 0.4) },
        { label: "  median ray", ours: median(draws.map(median)), expected: within(typical, 0.4) },
      );
    }
    return { figures };
  },
} satisfies Example;
