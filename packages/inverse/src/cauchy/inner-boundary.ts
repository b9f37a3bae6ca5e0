import { findRoot } from "@frac/optim";
import { finite, positive, requireWhole } from "./guards.ts";
import type { CauchySolution } from "./meshless.ts";
import { anglesOf, type Polar, pointAt, polarAt } from "./star.ts";

/** The options of `findInnerBoundary`. */
export interface InnerBoundaryOptions {
  /** What u is on the unknown boundary. */
  readonly value: number | ((angle: number, radius: number) => number);
  /** Their angles, or how many lie evenly all round. Default 64. */
  readonly rays?: number | ArrayLike<number>;
  /** The radius at which the scan ends. Default: a twentieth of the outer boundary's. */
  readonly nearest?: Polar;
  /** Of the scan along a ray. Default 100. */
  readonly steps?: number;
  /** A second solution, such as one of another degree, that must confirm each radius. */
  readonly check?: CauchySolution;
  /** The doubt, as a share of the outer radius, that makes a ray ill determined. Default 0.02. */
  readonly tolerance?: number;
  readonly onProgress?: (ray: Ray) => void;
  readonly signal?: AbortSignal;
}

interface Ray {
  readonly angle: number;
  /** NaN if there is no root. */
  readonly radius: number;
  readonly status: "found" | "no-root" | "ill-determined";
}

/** What `findInnerBoundary` found on each ray. */
export interface InnerBoundary {
  readonly rays: readonly Ray[];
  /** That of the solution, if it did not converge. */
  readonly status: CauchySolution["status"] | "incomplete";
  readonly message: string;
}

/** However small the residual, u inside is not trusted beyond this share of its size. */
const LEAST_ERROR = 1e-6;

/** Finds, on each ray, the outermost place where a continued solution takes a given value. */
export function findInnerBoundary(
  solution: CauchySolution,
  options: InnerBoundaryOptions,
): InnerBoundary {
  const { value, steps = 100, tolerance = 0.02, check, onProgress, signal } = options;
  requireWhole("steps", steps, 1);
  positive("tolerance", tolerance);
  const size = Math.max(...anglesOf("angles", 32).map((at) => Math.abs(solution.trace(at).value)));
  const error = size * Math.max(solution.relativeResidual, LEAST_ERROR);

  function follow(angle: number): Ray {
    const outer = polarAt("boundary", solution.boundary, angle);
    const nearest = polarAt("nearest", options.nearest ?? outer / 20, angle);
    if (!(nearest > 0 && nearest < outer))
      throw new RangeError(`nearest must be in (0, ${outer}), but is ${nearest}.`);
    const excessOf =
      (u: CauchySolution) =>
      (r: number): number =>
        u.at(...pointAt(r, angle)) -
        finite("value", typeof value === "function" ? value(angle, r) : value);
    const excess = excessOf(solution);
    const radius = firstRoot(excess, outer, nearest, steps);
    if (Number.isNaN(radius)) {
      const flat = [outer, (outer + nearest) / 2].every((r) => Math.abs(excess(r)) <= error);
      return { angle, radius, status: flat ? "ill-determined" : "no-root" };
    }
    const step = 1e-4 * radius;
    const slope = Math.abs(excess(radius + step) - excess(radius - step)) / (2 * step);
    const shift = check ? Math.abs(firstRoot(excessOf(check), outer, nearest, steps) - radius) : 0;
    const firm = Math.max(error / slope, shift) <= tolerance * outer;
    return { angle, radius, status: firm ? "found" : "ill-determined" };
  }

  const rays: Ray[] = [];
  for (const angle of anglesOf("rays", options.rays ?? 64)) {
    if (signal?.aborted) return { rays, status: "aborted", message: "These are the rays so far." };
    rays.push(follow(angle));
    onProgress?.(rays[rays.length - 1]);
  }
  if (solution.status !== "converged")
    return { rays, status: solution.status, message: solution.message };
  const count = (status: Ray["status"]): number =>
    rays.filter((ray) => ray.status === status).length;
  if (count("found") === rays.length)
    return { rays, status: "converged", message: "Every ray has a root." };
  const message =
    `Of ${rays.length} rays, ${count("no-root")} have no root and ${count("ill-determined")} are ill ` +
    "determined. Try a basis that is singular inside the hole, or another degree.";
  return { rays, status: "incomplete", message };
}

/** Scans inwards for a change of sign, and refines within it. A pole is no root. */
function firstRoot(
  f: (r: number) => number,
  outer: number,
  nearest: number,
  steps: number,
): number {
  let [last, before] = [outer, f(outer)];
  for (let k = 1; k <= steps; k++) {
    const radius = outer + (k / steps) * (nearest - outer);
    const now = f(radius);
    if (Math.sign(before) * Math.sign(now) <= 0) {
      const { x, status } = findRoot(f, { bounds: [radius, last], tolerance: 1e-13 * outer });
      return status === "converged" ? x : Number.NaN;
    }
    [last, before] = [radius, now];
  }
  return Number.NaN;
}
