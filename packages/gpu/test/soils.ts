/** The standard case of Bohaienko and Gladky (2021). */
export const soil = {
  spaceOrder: 0.8,
  timeOrder: 0.6,
  length: 25,
  consolidation: 0.34,
  osmoticConsolidation: 0.00095,
  filtration: 0.01,
  osmosis: 2.8e-5,
  porosity: 0.38,
  diffusivity: 0.02,
  initialHead: 10,
  inletConcentration: 200,
};
