// The manufactured solution is u = g(t) φ, where K φ = 1 and φ is 1 on the boundary (0 where the space
// holds it there). φ is the grid's own, tied to a closed form at one point, so all of a run's error
// comes from time. The derivatives of g in the source come from the power rule.
import { gasket } from "@frac/ifs-graphs";
import { withWorkspace } from "@frac/linalg";
import gamma from "@stdlib/math-base-special-gamma";
import { describe, expect, test } from "vitest";
import * as frac from "./index.ts";

const { caputoLaw, retardedLaw } = frac;

const g = (t) => 1 + t + t ** 3;
const powerRule = (order, powers) => (t) =>
  powers.reduce((sum, p) => sum + (gamma(p + 1) / gamma(p + 1 - order)) * t ** (p - order), 0);
/** Σ weight ∂^order g. Caputo's derivative drops the powers below its order. */
function inertiaOf(terms) {
  const parts = terms.map(({ order }) => powerRule(order, order > 1 ? [3] : [1, 3]));
  return (t) => terms.reduce((sum, { weight = 1 }, k) => sum + weight * parts[k](t), 0);
}

const held = { value: g };
const rod = { x: [0, 1], cells: 8, left: held, right: held };
const square = { x: [0, 1], y: [0, 1], cells: 8 };
const rim = { value: { profile: 1, signal: g } };
const axis = { range: [0, 1], cells: 8, order: 1.6, left: 1 };
const classical = { ...axis, order: 2, left: 0.5, right: 0.5 };
// The torsion function of the unit square at its centre, from its Fourier series.
const TORSION = 0.0736713533;
const onRod = { point: [0.5], rise: 1 / 8 };
const onSquare = { point: [0.5, 0.5], rise: TORSION, share: 0.03 };
const nonlocal = { base: 0, share: 0.1 };
const set = gasket();

// Where a closed form is known, φ(point) is base + rise, to within that share of the rise.
const spaces = [
  { name: "interval", space: frac.interval(rod), ...onRod },
  {
    name: "interval with flow",
    space: frac.interval({ ...rod, velocity: 1 }),
    point: [0.5],
    rise: 0.5 - Math.expm1(0.5) / Math.expm1(1),
    share: 0.01,
  },
  {
    name: "radial, free origin",
    space: frac.radial({ ...rod, dimension: 2.5, left: { flux: 0 } }),
    point: [0.5],
    rise: 0.75 / 5,
  },
  ...[{ grading: 1.5 }, { stencil: "backward" }].map((options) => ({
    name: `radial, held origin, ${Object.entries(options)[0].join(" ")}`,
    space: frac.radial({ ...rod, dimension: 1.5, ...options }),
    point: [0.5],
    rise: (Math.SQRT1_2 - 0.25) / 3,
    share: 0.1,
  })),
  {
    name: "rectangle",
    space: frac.rectangle({ ...square, left: held, right: held, bottom: held, top: held }),
    splits: true,
    ...onSquare,
  },
  ...["consistent", "lumped"].flatMap((mass) =>
    [
      ["segments", frac.segmentMesh(rod), onRod],
      ["triangles", frac.rectangleMesh(square), onSquare],
    ].map(([shape, mesh, known]) => ({
      name: `linearElements on ${shape}, ${mass}`,
      space: frac.linearElements({ mesh, mass, boundary: rim }),
      ...known,
    })),
  ),
  ...["direct", "krylov"].flatMap((solver) =>
    ["differences", "elements"].map((scheme) => ({
      name: `fractionalLaplacian, ${scheme}, ${solver}`,
      space: frac.fractionalLaplacian({ x: [-1, 1], cells: 16, order: 1.5, scheme, solver }),
      point: [0],
      rise: 1 / gamma(2.5),
      ...nonlocal,
    })),
  ),
  ...["weighted", "product-rule", "shifted"].map((scheme) => ({
    name: `riemannLiouville, ${scheme}`,
    space: frac.riemannLiouvilleInterval({ x: { ...axis, cells: 32 }, scheme }),
    point: [0.5],
    rise: (0.5 ** 0.6 - 0.5 ** 1.6) / gamma(2.6),
    ...nonlocal,
  })),
  {
    name: "riemannLiouvilleRectangle of order 2",
    space: frac.riemannLiouvilleRectangle({ x: classical, y: classical }),
    splits: true,
    ...onSquare,
    base: 0,
  },
  {
    // With nothing along y, each line along x is the problem above.
    name: "riemannLiouvilleRectangle along x",
    space: frac.riemannLiouvilleRectangle({ x: { ...axis, cells: 32 }, y: { ...axis, left: 0 } }),
    splits: true,
    point: [0.5, 0.5],
    rise: (0.5 ** 0.6 - 0.5 ** 1.6) / gamma(2.6),
    ...nonlocal,
  },
  {
    name: "riemannLiouvilleRectangle of two orders",
    space: frac.riemannLiouvilleRectangle({ x: axis, y: { ...axis, order: 1.8, right: 0.5 } }),
    splits: true,
  },
  ...[
    undefined,
    frac.finiteVolumes,
    frac.harmonicSplines,
    frac.biharmonicSplines,
    frac.graphDifferences,
    frac.weightedDifferences,
    frac.edgeElements,
    frac.triangleElements,
  ].map((scheme) => ({
    name: `fractal, ${scheme?.name ?? "default"}`,
    space: frac.fractal({ set, level: 2, scheme: scheme?.(), corners: held }),
    point: set.corners[0].map((start, i) => (start + set.corners[1][i]) / 2),
    rise: 1 / 15,
    share: 0.1,
  })),
];

const first = [{ order: 1 }];
const several = [{ order: 1.6 }, { order: 1, weight: 2 }, { order: 0.4, weight: 0.5 }];
const memory = [{ order: 0.6 }, { order: 1, weight: 0.5 }];
/**
 * What that memory makes of g. It starts like t^(−0.4), and sampling this at the ends of steps would
 * cost the first-order schemes an error of order 0.6, so they get that term's mean over the step.
 */
function remembered(scheme) {
  const [smooth, spike, area] = [powerRule(0.4, [1, 3]), powerRule(0.4, [0]), powerRule(-0.6, [0])];
  const mean = (t, step) => (area(t) - area(Math.max(t - step, 0))) / step;
  return (t, step) => 0.5 * g(t) + smooth(t) + (scheme === "bdf2" ? spike(t) : mean(t, step));
}

// `rate` is the order of convergence. Explicit laws run briefly, to keep their steps stable.
const laws = [
  { name: "explicitEuler", law: frac.explicitEuler(), terms: first, rate: 1, end: 0.0025 },
  { name: "thetaLaw(0.25)", law: frac.thetaLaw(0.25), terms: first, rate: 1, end: 0.0025 },
  { name: "crankNicolson", law: frac.crankNicolson(), terms: first, rate: 2 },
  { name: "implicitEuler", law: frac.implicitEuler(), terms: first, rate: 1 },
  { name: "adiLaw", law: frac.adiLaw(), terms: first, rate: 2, needsSplit: true },
  { name: "splitEuler", law: frac.splitEuler(), terms: first, rate: 1, needsSplit: true },
  { name: "waveLaw", law: frac.waveLaw(), terms: [{ order: 2 }], rate: 2 },
  { name: "sunWuLaw", law: frac.sunWuLaw(1.5), terms: [{ order: 1.5 }], rate: 1.5 },
  ...["bdf2", "l1", "bdf1"].flatMap((scheme) => [
    ...[[{ order: 0.5 }], first, [{ order: 1.5 }], [{ order: 2 }], several].map((terms) => ({
      name: `caputoLaw of ${terms.map(({ order }) => order).join(", ")} by ${scheme}`,
      law: caputoLaw(terms, { scheme }),
      terms,
      // Nothing damps a wave's fast modes, so the order shows only once the steps resolve them.
      end: terms[0].order === 2 ? 0.125 : 1,
      rate: scheme === "bdf2" ? 2 : scheme === "l1" && terms[0].order < 1 ? 1.5 : 1,
    })),
    {
      name: `retardedLaw by ${scheme}`,
      law: retardedLaw(memory, { scheme }),
      terms: first,
      drive: remembered(scheme),
      rate: scheme === "bdf2" ? 2 : 1,
    },
  ]),
];

function massTimes(space, values) {
  return withWorkspace((workspace) => {
    const [operators, out] = [space.operators(workspace), workspace.vector(space.size)];
    operators.setTime(0);
    operators.applyMass(workspace.vector(values), out);
    return out.values.slice();
  });
}

describe.each(spaces)("$name", ({ space, point, base = 1, rise, share = 1e-10, splits }) => {
  const points = point ? [point] : [];
  const { state: shape, readings } = frac.solveSteady(space, { source: 1, points });
  // Not every space takes nodal values as a field, so this one learns the load of φ.
  const load = massTimes(space, shape);
  const integrate = (field) => (field === shape ? load : space.integrate(field));
  const loaded = Object.create(space, { integrate: { value: integrate } });

  function errorOf({ law, terms, drive = g, end = 1 }, steps) {
    const source = [
      { profile: shape, signal: inertiaOf(terms) },
      { profile: 1, signal: (t) => drive(t, end / steps) },
    ];
    const start = { initial: shape, initialRate: law.takesRate ? shape : undefined };
    const { state, status } = frac.evolve(loaded, { law, ...start, source, end, steps });
    expect(status).toBe("converged");
    return Math.max(...state.map((value, i) => Math.abs(value - g(end) * shape[i])));
  }

  test("the profile meets its closed form, and the mass weighs what a source does", () => {
    if (point) expect(Math.abs(readings[0] - base - rise)).toBeLessThan(share * rise);
    const peak = shape.indexOf(Math.max(...shape));
    expect(massTimes(space, space.project(1))[peak] / space.integrate(1)[peak]).toBeCloseTo(1, 9);
  });

  test.each(laws.filter(({ needsSplit }) => splits || !needsSplit))(
    "$name converges at order $rate",
    (entry) => {
      const [coarse, fine] = [64, 128].map((steps) => errorOf(entry, steps));
      expect(fine).toBeLessThan(0.05 * (entry.end ?? 1));
      expect(Math.log2(coarse / fine)).toBeGreaterThan(entry.rate - 0.15);
    },
  );

  test("steadyLaw has no error in time", () => {
    expect(errorOf({ law: frac.steadyLaw(), terms: [] }, 2)).toBeLessThan(1e-9);
  });

  test.each(laws.filter(({ needsSplit }) => needsSplit && !splits))("$name is refused", (entry) => {
    expect(() => errorOf(entry, 4)).toThrow("needs a space with two directions");
  });
});
