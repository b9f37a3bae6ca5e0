import type { Jet, TrialFunctions } from "./bases.ts";
import { finite, positive, requireWhole } from "./guards.ts";
import {
  norm,
  type RegularizationOptions,
  type Regularized,
  solveDecaying,
  solveRegularized,
} from "./regularised.ts";
import { anglesOf, onCurve, type Polar, pointAt, polarAt } from "./star.ts";

/** Δu − reaction · u = source, between the `inner` curve and the `boundary`. */
export interface CauchyOptions extends RegularizationOptions {
  /** One basis, or several to use together. */
  readonly basis: TrialFunctions | readonly TrialFunctions[];
  /** Default: that of the basis, or 0. */
  readonly reaction?: number;
  readonly source?: number | ((x: number, y: number) => number);
  /** The radius of the outer boundary. */
  readonly boundary: Polar;
  /** Where the data are, or how many lie evenly all round. Default: one for each reading, or 100. */
  readonly angles?: number | ArrayLike<number>;
  readonly value: Polar | ArrayLike<number>;
  /** ∂u/∂n, outwards. It may be left out if `known` is given, which makes a direct problem. */
  readonly flux?: Polar | ArrayLike<number>;
  /** Values of u at other points. */
  readonly known?: readonly (readonly [x: number, y: number, value: number])[];
  /** The equation is collocated outside this radius, which must enclose any hole. Default 0. */
  readonly inner?: Polar;
  /** The collocation points, for a basis that does not solve the equation. Default [10, 100]. */
  readonly interior?: readonly [rings: number, spokes: number];
  /** The standard deviation of a reading, if known. */
  readonly sigma?: number;
  /** The relative residual, beyond what `sigma` explains, that is a `"poor-fit"`. Default 1e-5. */
  readonly tolerance?: number;
}

/** A solution continued from its boundary data, to be read anywhere. */
export interface CauchySolution extends Omit<Regularized, "x" | "status"> {
  readonly status: Regularized["status"] | "poor-fit";
  readonly coefficients: Float64Array;
  readonly boundary: Polar;
  at(x: number, y: number): number;
  /** u and its outward normal derivative on a curve, by default the boundary. */
  trace(angle: number, curve?: Polar): { value: number; flux: number };
}

/**
 * Continues u inwards from its value and flux on all or part of a star-shaped boundary, by
 * regularised collocation. Nachaoui and Aboud, "Solving geometric inverse problems with a polynomial
 * based meshless method" (2023).
 */
export function solveCauchy(options: CauchyOptions): CauchySolution {
  const { boundary, sigma, tolerance = 1e-5 } = options;
  positive("tolerance", tolerance);
  if (sigma !== undefined) positive("sigma", sigma);
  const bases = [options.basis].flat();
  requireWhole("The number of bases", bases.length, 1);
  const jetsAt = (x: number, y: number): readonly Jet[] =>
    bases.length === 1 ? bases[0].at(x, y) : bases.flatMap((basis) => basis.at(x, y));
  const { matrix, load, readings } = collocate(options, bases, jetsAt);
  const plain = solveRegularized(matrix, load, options);
  const untuned =
    (options.lambda ?? options.rank ?? options.iterations ?? options.scaling) === undefined;
  const noisy = sigma !== undefined || plain.relativeResidual > tolerance;
  const graded = untuned && noisy && bases.every(({ degrees }) => degrees);
  const { x: coefficients, ...outcome } = graded
    ? solveDecaying(
        matrix,
        load,
        bases.flatMap(({ degrees = [] }) => degrees),
      )
    : plain;
  const sum = (jets: readonly Jet[], part: number): number =>
    jets.reduce((total, jet, j) => total + coefficients[j] * jet[part], 0);
  const explained = (2 * (sigma ?? 0) * Math.sqrt(readings)) / (norm(load) || 1);
  return {
    ...outcome,
    ...verdict(outcome, tolerance + explained),
    coefficients,
    boundary,
    at: (x, y) => sum(jetsAt(x, y), 0),
    trace(angle, curve = boundary): { value: number; flux: number } {
      const { point, normal } = onCurve(curve, angle);
      const jets = jetsAt(...point);
      return { value: sum(jets, 0), flux: normal[0] * sum(jets, 1) + normal[1] * sum(jets, 2) };
    },
  };
}

function verdict(
  { status, message, relativeResidual }: Omit<Regularized, "x">,
  allowed: number,
): Pick<CauchySolution, "status" | "message"> {
  if (status === "aborted" || status === "iteration-limit") return { status, message };
  // Exact data put the best λ on the edge of its range, so the residual alone decides.
  if (relativeResidual <= allowed)
    return { status: "converged", message: "The basis fits the data." };
  return {
    status: "poor-fit",
    message:
      `The relative residual is ${relativeResidual.toPrecision(2)}: the basis cannot hold the solution, ` +
      "or is regularised too much. Enlarge or change it; for noisy data, give sigma.",
  };
}

function collocate(
  options: CauchyOptions,
  bases: readonly TrialFunctions[],
  jetsAt: TrialFunctions["at"],
): { matrix: Float64Array[]; load: Float64Array; readings: number } {
  const { boundary, value, flux, known = [], source = 0 } = options;
  const { reaction = bases.find((basis) => basis.reaction)?.reaction ?? 0 } = options;
  finite("reaction", reaction);
  if (flux === undefined && known.length === 0)
    throw new TypeError("flux must be given; it is 0 on an insulated boundary.");
  const listed = [value, flux].find((data) => typeof data === "object");
  const angles = anglesOf("angles", options.angles ?? listed?.length ?? 100);
  const reading = (name: string, data: CauchyOptions["value"], j: number): number => {
    if (typeof data !== "object") return polarAt(name, data, angles[j]);
    if (data.length === angles.length) return finite(`${name}[${j}]`, data[j]);
    throw new RangeError(`${name} must have ${angles.length} entries, but has ${data.length}.`);
  };

  const [matrix, load]: [Float64Array[], number[]] = [[], []];
  const add = (
    point: number[],
    jets: readonly Jet[],
    entry: (jet: Jet) => number,
    right: number,
  ): void => {
    const row = new Float64Array(jets.map(entry));
    if (!row.every(Number.isFinite))
      throw new RangeError(`The basis is singular, or overflows, at (${point}).`);
    matrix.push(row);
    load.push(right);
  };
  for (const [j, angle] of angles.entries()) {
    const { point, normal } = onCurve(boundary, angle);
    const jets = jetsAt(...point);
    add(point, jets, (jet) => jet[0], reading("value", value, j));
    if (flux !== undefined)
      add(point, jets, (jet) => normal[0] * jet[1] + normal[1] * jet[2], reading("flux", flux, j));
  }
  for (const [j, [x, y, given]] of known.entries())
    add([x, y], jetsAt(x, y), (jet) => jet[0], finite(`known[${j}]`, given));
  const readings = load.length;

  // A reaction given as k² may differ from the basis's by a rounding.
  const solves = (basis: TrialFunctions): boolean =>
    Math.abs((basis.reaction ?? Infinity) - reaction) <= 1e-14 * Math.abs(reaction);
  for (const point of source === 0 && bases.every(solves) ? [] : interiorPoints(options)) {
    const given = finite(
      `source at (${point})`,
      typeof source === "function" ? source(...point) : source,
    );
    add(point, jetsAt(...point), (jet) => jet[3] - reaction * jet[0], given);
  }
  return { matrix, load: Float64Array.from(load), readings };
}

/** The middles of equal steps along each spoke. */
function interiorPoints(options: CauchyOptions): [number, number][] {
  const { boundary, inner = 0, interior: [rings, spokes] = [10, 100] } = options;
  requireWhole("The number of rings", rings, 1);
  return Array.from(anglesOf("spokes", spokes)).flatMap((angle) => {
    const [from, to] = [polarAt("inner", inner, angle), polarAt("boundary", boundary, angle)];
    if (!(from >= 0 && from < to))
      throw new RangeError(`inner must be in [0, ${to}) at angle ${angle}, but is ${from}.`);
    const step = (to - from) / rings;
    return Array.from({ length: rings }, (_, k) => pointAt(from + (k + 0.5) * step, angle));
  });
}
