import { positive, requireWhole } from "./guards.ts";
import { type CauchyOptions, type CauchySolution, solveCauchy } from "./meshless.ts";
import { anglesOf, type Polar, polarAt } from "./star.ts";

/** Its equation is Δu − reaction · u = source. */
interface Layer extends Pick<CauchyOptions, "reaction" | "source"> {
  /** The radius at which it ends. */
  readonly inner: Polar;
  readonly conductivity: number;
  /** In place of the common one. */
  readonly basis?: CauchyOptions["basis"];
  /** By how much u and conductivity · ∂u/∂n exceed those of the layer outside, where they meet. */
  readonly jump?: { readonly value?: Polar; readonly flux?: Polar };
}

/** The options of `solveLayers`. */
export interface LayeredOptions extends Omit<CauchyOptions, "inner" | "known"> {
  /** From the outside in. */
  readonly layers: readonly Layer[];
  /** At how many points each layer hands its data to the next. Default 100. */
  readonly transfers?: number;
}

/** What `solveLayers` gives: a solution in each layer. */
export interface LayeredSolution extends Pick<CauchySolution, "status" | "message"> {
  readonly layers: readonly CauchySolution[];
  /** u and its outward normal derivative where the last layer ends. */
  trace(angle: number): { value: number; flux: number };
}

/**
 * One Cauchy problem for each layer, from the outside in. Nachaoui, Nachaoui and Tadumadze, "Meshless
 * methods to noninvasively calculate neurocortical potentials from potentials measured at the scalp
 * surface" (2023).
 */
export function solveLayers(options: LayeredOptions): LayeredSolution {
  const { layers, transfers = 100, ...common } = options;
  requireWhole("The number of layers", layers.length, 1);
  const angles = anglesOf("transfers", transfers);
  const solutions: CauchySolution[] = [];
  for (const [k, { conductivity, jump, ...own }] of layers.entries()) {
    positive(`layers[${k}].conductivity`, conductivity);
    const boundary = k ? layers[k - 1].inner : options.boundary;
    for (const angle of angles) {
      const inner = positive(`layers[${k}].inner`, polarAt(`layers[${k}].inner`, own.inner, angle));
      positive(`The thickness of layers[${k}]`, polarAt("boundary", boundary, angle) - inner);
    }
    const problem = { ...common, ...own, basis: own.basis ?? common.basis, boundary };
    if (k === 0) {
      if (jump) throw new RangeError("layers[0] has no layer outside it, so it takes no jump.");
      solutions.push(solveCauchy(problem));
      continue;
    }
    const traces = Array.from(angles, (angle) => solutions[k - 1].trace(angle, boundary));
    const jumpOf = (part: "value" | "flux", j: number): number =>
      polarAt(`layers[${k}].jump.${part}`, jump?.[part] ?? 0, angles[j]);
    const value = traces.map((trace, j) => trace.value + jumpOf("value", j));
    const flux = traces.map(
      (trace, j) => (layers[k - 1].conductivity * trace.flux + jumpOf("flux", j)) / conductivity,
    );
    // The first layer has filtered the noise out.
    solutions.push(solveCauchy({ ...problem, angles, value, flux, sigma: undefined }));
  }
  const failed = solutions.findIndex(({ status }) => status !== "converged");
  const last = layers.length - 1;
  return {
    status: failed < 0 ? "converged" : solutions[failed].status,
    message: failed < 0 ? "Every layer fits." : `layers[${failed}]: ${solutions[failed].message}`,
    layers: solutions,
    trace: (angle) => solutions[last].trace(angle, layers[last].inner),
  };
}
