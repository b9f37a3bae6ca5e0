import { caputoMemory } from "@frac/fractional-ops";
import type { Vector, Workspace } from "@frac/linalg";
import { Mesh } from "../interval/mesh.ts";
import { CoupledSystem } from "./coupled-system.ts";
import type { Resolution, SoilScheme, Stepper } from "./scheme.ts";
import type { Soil } from "./soil.ts";

/**
 * Central differences on an even grid in x, Crank-Nicolson with the L1 memory, and the velocity of
 * the step before. Bohaienko and Gladky, "Parameters identification for fractional-fractal model of
 * filtration-consolidation using GPU" (2021).
 */
export function crankNicolsonScheme(soil: Soil, { end, steps, cells }: Resolution): SoilScheme {
  const mesh = new Mesh([0, soil.length], cells);
  const stencil = halfStencil(mesh, soil.spaceOrder);
  return {
    nodes: mesh.nodes,
    stencil,
    timeOf: (step) => end * (step / steps),
    reading(x, time): ReturnType<SoilScheme["reading"]> {
      const [cell, across] = bracket(x / soil.length, cells);
      const [step, later] = bracket(time / end, steps);
      const parts = [1 - later, later].map((share, k) => ({
        row: { indices: [cell, cell + 1], weights: [share * (1 - across), share * across] },
        step: step + k,
      }));
      return parts.slice(later === 1 ? 1 : 0, later === 0 ? 1 : 2);
    },
    start: (workspace, state) => stepper(workspace, state, soil, stencil, { end, steps, cells }),
  };
}

/** ∂²/∂(x^α)² = s ∂²/∂x² + s (1 − α)/x ∂/∂x, with s = x^(2−2α)/α². Each level takes half of it. */
function halfStencil({ nodes, width, cells }: Mesh, spaceOrder: number): SoilScheme["stencil"] {
  const [back, forth] = [new Float64Array(cells + 1), new Float64Array(cells + 1)];
  for (let i = 1; i < cells; i++) {
    const half = (nodes[i] ** (1 - spaceOrder) / (spaceOrder * width)) ** 2 / 2;
    back[i] = half * (1 - (1 - spaceOrder) / (2 * i));
    forth[i] = half * (1 + (1 - spaceOrder) / (2 * i));
  }
  return { back, forth };
}

/** Which of `count` equal parts of [0, 1] holds a point, and how far along it the point lies. */
function bracket(point: number, count: number): [number, number] {
  const part = Math.min(Math.floor(point * count), count - 1);
  return [part, point * count - part];
}

function stepper(
  workspace: Workspace,
  state: Vector,
  soil: Soil,
  stencil: SoilScheme["stencil"],
  { end, steps, cells }: Resolution,
): Stepper {
  const { consolidation, osmoticConsolidation } = soil;
  const { filtration, osmosis, porosity, diffusivity } = soil;
  const size = cells + 1;
  const [back, forth] = [workspace.vector(stencil.back), workspace.vector(stencil.forth)];
  const [central, against] = [workspace.vector(size), workspace.vector(size)];
  central.setSum(1 / 8, back, 1 / 8, forth);
  against.addScaled(-1, central);
  const [oldHead, oldSalt, potential, drift] = [0, 1, 2, 3].map(() => workspace.vector(size));
  const past = workspace.vector(2 * size);
  const timing = { order: soil.timeOrder, step: end / steps, steps };
  const memory = caputoMemory(workspace, state, { ...timing, scheme: "l1" });
  const system = new CoupledSystem(workspace, state, soil, { back, forth });
  const { head, salt } = system;
  const assemble = (): void => {
    memory.advance(state, past);
    oldHead.copy(0, state, 0, size);
    oldSalt.copy(0, state, size, size);
    head.rhs.copy(0, past, 0, size);
    salt.rhs.copy(0, past, size, size);

    potential.setSum(filtration, oldHead, -osmosis, oldSalt);
    drift.values.fill(0);
    drift.addDifferences(1, against, central, potential);
    salt.lower.setSum(-diffusivity, back, 1, drift);
    salt.upper.setSum(-diffusivity, forth, -1, drift);
    salt.rhs.setSum(porosity, salt.rhs, 0, salt.rhs);
    salt.rhs.addDifferences(-1, salt.lower, salt.upper, oldSalt);
    head.rhs.addDifferences(consolidation, back, forth, oldHead);
    head.rhs.addDifferences(-osmoticConsolidation, back, forth, oldSalt);
    system.close(memory.lead);
  };
  return { system, assemble };
}
