import { unevenCaputoMemory } from "@frac/fractional-ops/internal";
import type { Vector, Workspace } from "@frac/linalg";
import { lagrangeWeights } from "../curve/lagrange.ts";
import { stableDiffusivity } from "../interval/transport.ts";
import { CoupledSystem } from "./coupled-system.ts";
import type { Resolution, SoilScheme, Stepper } from "./scheme.ts";
import type { Soil } from "./soil.ts";

/**
 * Times go as the step's number to this power. Advection is as strong as diffusion from the first
 * instant, so the first step leaves an error of its own length, which no linear correction removes.
 */
const TIME_GRADING = 2.5;

/** Implicit finite volumes in ξ = x^α, with nodes crowded at the ends and steps at the start. */
export function gradedScheme(soil: Soil, { end, steps, cells }: Resolution): SoilScheme {
  const { spaceOrder, length } = soil;
  const places = gradedPlaces(soil, end, cells);
  const timeOf = (step: number): number => end * (step / steps) ** TIME_GRADING;
  const times = new Float64Array(steps + 1).map((_, step) => timeOf(step));
  const [back, forth] = [-1, 1].map((sign) =>
    places.map((place, i) => {
      if (i === 0 || i === cells) return 0;
      return 2 / (Math.abs(places[i + sign] - place) * (places[i + 1] - places[i - 1]));
    }),
  );
  return {
    stencil: { back, forth },
    nodes: places.map((place, i) => (i < cells ? place ** (1 / spaceOrder) : length)),
    timeOf,
    reading(x, time): ReturnType<SoilScheme["reading"]> {
      const place = x ** spaceOrder;
      const count = Math.min(4, cells + 1);
      let first = 0;
      while (first + count <= cells && places[first + 2] < place) first++;
      const indices = Array.from({ length: count }, (_, k) => first + k);
      const weights = new Float64Array(count);
      lagrangeWeights(
        indices.map((i) => places[i]),
        place,
        weights,
      );
      return [{ row: { indices, weights }, step: steps * (time / end) ** (1 / TIME_GRADING) }];
    },
    start: (workspace, state) => stepper(workspace, state, soil, { back, forth }, times),
  };
}

/**
 * Nodes in ξ whose density is 1/(ξ + inlet) + 1/(span − ξ + outlet). Those two lengths follow how
 * far salt and head have spread by the end, so the grid is smooth in every parameter.
 */
function gradedPlaces(soil: Soil, end: number, cells: number): Float64Array {
  const span = soil.length ** soil.spaceOrder;
  const [salt, head] = [soil.diffusivity / soil.porosity, soil.consolidation].map((coefficient) =>
    Math.sqrt(coefficient * end ** soil.timeOrder),
  );
  // The outflow of water presses the salt against the inlet.
  const pressed =
    soil.diffusivity / Math.hypot(soil.diffusivity, soil.filtration * soil.initialHead);
  const inlet = 1 / (1 / salt + 1 / (head * pressed));
  const outlet = 2 * head;
  const growth = Math.log1p(span / inlet) + Math.log1p(span / outlet);
  return new Float64Array(cells + 1).map((_, i) => {
    const excess = Math.expm1((growth * i) / cells);
    return i < cells ? excess / (1 / inlet + (1 + excess) / (span + outlet)) : span;
  });
}

function stepper(
  workspace: Workspace,
  state: Vector,
  soil: Soil,
  { back, forth }: SoilScheme["stencil"],
  times: Float64Array,
): Stepper {
  const size = back.length;
  const cells = size - 1;
  const memory = unevenCaputoMemory(2 * size, { order: soil.timeOrder, times, tolerance: 1e-7 });
  const past = new Float64Array(2 * size);
  const system = new CoupledSystem(workspace, state, soil, {
    back: workspace.vector(back),
    forth: workspace.vector(forth),
  });
  const lastRises = new Float64Array(cells);
  let step = 0;

  const assemble = (): void => {
    const { filtration, osmosis, porosity, diffusivity, inletConcentration } = soil;
    const { head, salt } = system;
    const u = state.values;
    const lead = memory.advance(u, past);
    const lower = salt.lower.values;
    const upper = salt.upper.values;
    const saltRhs = salt.rhs.values;
    // The velocity is carried forward from two steps, which keeps the order with no iteration.
    const trend = step++ > 1 ? 1 : 0;
    for (let i = 0, c = size; i < cells; i++, c++) {
      const rise = filtration * (u[i + 1] - u[i]) - osmosis * (u[c + 1] - u[c]);
      const expected = rise + trend * (rise - lastRises[i]);
      lastRises[i] = rise;
      const spread = stableDiffusivity(diffusivity, expected, 1);
      upper[i] = -forth[i] * (spread + expected / 2);
      lower[i + 1] = -back[i + 1] * (spread - expected / 2);
      // No linear second-order step keeps its bounds. With its memory held to them, this one does.
      saltRhs[i] = porosity * Math.min(Math.max(past[c], 0), lead * inletConcentration);
    }
    head.rhs.values.set(past.subarray(0, size));
    system.close(lead);
  };
  return { system, assemble };
}
