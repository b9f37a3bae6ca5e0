import { caputoMemory } from "@frac/fractional-ops";
import type { Vector, Workspace } from "@frac/linalg";
import { Mesh } from "../interval/mesh.ts";
import { CoupledSystem, type Resolution, type SoilScheme, type Stencil } from "./scheme.ts";
import type { Soil } from "./soil.ts";

/**
 * Central differences on an even grid in x, Crank-Nicolson with the L1 memory, and the velocity of
 * the step before. Bohaienko and Gladky, "Parameters identification for fractional-fractal model of
 * filtration-consolidation using GPU" (2021).
 */
export function crankNicolsonScheme(soil: Soil, { end, steps, cells }: Resolution): SoilScheme {
  const mesh = new Mesh([0, soil.length], cells);
  return {
    nodes: mesh.nodes,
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
    start: (workspace, state) => stepper(workspace, state, soil, mesh, { end, steps, cells }),
  };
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
  { nodes, width }: Mesh,
  { end, steps, cells }: Resolution,
): () => void {
  const { spaceOrder } = soil;
  // ∂²/∂(x^α)² = s ∂²/∂x² + s (1 − α)/x ∂/∂x, with s = x^(2−2α)/α². Each level takes half of it.
  const half = nodes.map((x) => (x ** (1 - spaceOrder) / (spaceOrder * width)) ** 2 / 2);
  const [back, forth] = [-1, 1].map((sign) =>
    half.map((value, i) => (i > 0 ? value * (1 + (sign * (1 - spaceOrder)) / (2 * i)) : 0)),
  );
  const past = workspace.vector(2 * (cells + 1));
  const timing = { order: soil.timeOrder, step: end / steps, steps };
  const memory = caputoMemory(workspace, state, { ...timing, scheme: "l1" });
  const stencil = { back, forth, half };
  const system = new CoupledSystem(workspace, soil, stencil);
  return () => {
    memory.advance(state, past);
    assemble(system, soil, stencil, state.values, past.values);
    system.solveInto(state, memory.lead);
  };
}

function assemble(
  { head, salt }: CoupledSystem,
  soil: Soil,
  { back, forth, half }: Stencil & { readonly half: Float64Array },
  u: Float64Array,
  past: Float64Array,
): void {
  const { consolidation, osmoticConsolidation, filtration, osmosis, porosity, diffusivity } = soil;
  const { before, after } = salt;
  const saltRhs = salt.rhs.values;
  const headRhs = head.rhs.values;
  for (let i = 1, c = half.length + 1; i < half.length - 1; i++, c++) {
    const headBehind = u[i - 1] - u[i];
    const headAhead = u[i + 1] - u[i];
    const behind = u[c - 1] - u[c];
    const ahead = u[c + 1] - u[c];
    const rise = filtration * (headAhead - headBehind) - osmosis * (ahead - behind);
    const drift = (half[i] * rise) / 4;
    before[i] = diffusivity * back[i] - drift;
    after[i] = diffusivity * forth[i] + drift;
    saltRhs[i] = porosity * past[c] + before[i] * behind + after[i] * ahead;
    headRhs[i] =
      past[i] +
      back[i] * (consolidation * headBehind - osmoticConsolidation * behind) +
      forth[i] * (consolidation * headAhead - osmoticConsolidation * ahead);
  }
}
