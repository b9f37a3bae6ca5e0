import {
  biharmonicSplines,
  type FractalField,
  type FractalScheme,
  fractal,
  harmonicSplines,
  type Spline,
  solveSteady,
  splineOf,
} from "@frac/fd-fem-bem";
import { gasket, graphOf, toSvg } from "@frac/ifs-graphs";
import type { Example, Figure, Outcome } from "../example.ts";

/** Table 4.3: f, q, and e of error ≈ C 5^(−e m) in three norms, harmonic and then biharmonic. */
const PRINTED = `h 1 .9392 .9987 .4984 1.8671 1.9561 1.4708
  x h .9381 .9913 .4917 1.4253 1.4270 .9325
  h² h .8790 .9930 .4930 1.6443 1.8751 1.3969
  h h .9266 .9992 .4983 1.6470 1.8630 1.3963
  x h² .9383 .9917 .4918 1.4190 1.4230 .9292
  h² h² .8488 .9912 .4913 1.5608 1.8088 1.3361
  h h² .8870 .9991 .4978 1.5318 1.7726 1.3074
  x x .9420 .9908 .4917 1.4324 1.4288 .9339
  h² x .8932 .9936 .4939 1.6425 1.8760 1.3943
  h x .9457 .9984 .4984 1.4242 1.4752 .9771`;
const problem = { set: gasket(), corners: { value: 0 } };
const schemes = [harmonicSplines(), biharmonicSplines()];

/** The change from one level to the next in the solution of −Δu + q u = f. */
function change(scheme: FractalScheme, m: number, f: FractalField, q: FractalField): Spline {
  const [coarse, fine] = [m, m + 1].map((level) => {
    const space = fractal({ ...problem, level, scheme, reaction: q });
    return splineOf(space, solveSteady(space, { source: f }).state);
  });
  return fine.minus(coarse);
}

export default {
  title: "How fast spline elements on the gasket converge, by the smoothness of the data",
  citation:
    "Gibbons, Raj and Strichartz, The finite element method on the Sierpinski gasket (2001)",
  corrections: [
    "The paper gives neither its harmonic function h nor its quadrature, so its exponents are met to 0.1 only. Here h is 1, 0, 0 at the corners.",
    "The tests run the first two rows.",
  ],
  run({ brief }): Outcome {
    const h = Float64Array.of(1, 0, 0);
    const fine = splineOf(fractal({ ...problem, level: 0, scheme: schemes[0] }), h).values(8);
    const fields: Record<string, FractalField> = {
      1: 1,
      h,
      x: (x) => x,
      "h²": fine.map((v) => v * v),
    };
    const figures = PRINTED.split(/\n */, brief ? 2 : undefined).flatMap((row) => {
      const [f, q, ...paper] = row.split(" ");
      return schemes.flatMap((scheme, k) => {
        // A line fitted to three changes has the slope of the outer two.
        const [first, last] = [2 - k, 4 - k].map((m) =>
          change(scheme, m, fields[f], fields[q]).norms(),
        );
        return (["maximum", "l2", "energy"] as const).map(
          (norm, j): Figure => ({
            label: `f = ${f}, q = ${q}: ${k ? "biharmonic" : "harmonic"}, ${norm}`,
            ours: Math.log(first[norm] / last[norm]) / Math.log(25),
            paper: Number(paper[3 * k + j]),
            expected: j ? [Number(paper[3 * k + j]), 0.1] : undefined,
          }),
        );
      });
    });
    const values = change(schemes[1], 2, fields.x, h).values(6);
    return {
      figures,
      pictures: () => ({ "change.svg": toSvg(graphOf(problem.set, 6), { values }) }),
    };
  },
} satisfies Example;
