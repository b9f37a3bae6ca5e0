import type { Soil } from "@frac/fd-fem-bem";

/** The layer of Bohaienko and Gladky (2021). */
export function soilAt([spaceOrder, timeOrder]: readonly number[] | Float64Array): Soil {
  const salt = { porosity: 0.38, diffusivity: 0.02, inletConcentration: 200 };
  const coupling = { filtration: 0.01, osmosis: 2.8e-5, osmoticConsolidation: 0.00095 };
  return {
    spaceOrder,
    timeOrder,
    length: 25,
    consolidation: 0.34,
    initialHead: 10,
    ...salt,
    ...coupling,
  };
}
