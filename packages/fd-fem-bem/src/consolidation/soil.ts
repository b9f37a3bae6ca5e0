/**
 * A layer of saline soil, 0 < x < length, with water head H and salt concentration C. In ξ = x^α,
 *
 *     ∂^β H = consolidation · H″ − osmoticConsolidation · C″
 *     porosity · ∂^β C = diffusivity · C″ + (filtration · H − osmosis · C)′ C′
 *
 * It starts with no salt. From then on H is 0 at both ends, and C is 0 at the far one.
 */
export interface Soil {
  /** α, of the local fractal derivative in x. In (0, 1]. */
  readonly spaceOrder: number;
  /** β, of the Caputo derivative. In (0, 1]. */
  readonly timeOrder: number;
  readonly length: number;
  readonly consolidation: number;
  readonly osmoticConsolidation: number;
  readonly filtration: number;
  readonly osmosis: number;
  readonly porosity: number;
  readonly diffusivity: number;
  readonly initialHead: number;
  /** C at x = 0. */
  readonly inletConcentration: number;
}

export function requireSoil(soil: Soil): void {
  const demand = (names: (keyof Soil)[], rule: string, holds: (value: number) => boolean): void => {
    for (const name of names) {
      if (Number.isFinite(soil[name]) && holds(soil[name])) continue;
      throw new RangeError(`${name} must be ${rule}, but is ${soil[name]}.`);
    }
  };
  demand(["spaceOrder", "timeOrder"], "above 0 and at most 1", (value) => value > 0 && value <= 1);
  demand(["length", "consolidation", "porosity", "diffusivity"], "above 0", (value) => value > 0);
  demand(["filtration", "inletConcentration"], "0 or more", (value) => value >= 0);
  demand(["osmoticConsolidation", "osmosis", "initialHead"], "finite", () => true);
}
