// What the elliptic source problems share: a steady model whose source is the unknown.
import { type Observation, type Space, steadyLaw } from "@frac/fd-fem-bem";
import { type Basis, type DifferentiableModel, evolutionModel } from "@frac/inverse";

/** From a source's coefficients to u at some points, where K u = f. `coordinates` are the nodes', as the basis takes them. */
export function steadySourceModel<Field>(
  space: Space<Field>,
  basis: Basis,
  points: Observation["points"],
  coordinates: readonly Float64Array[] = space.coordinates,
): DifferentiableModel {
  return evolutionModel([{ name: "f", basis }], (trial) => ({
    space,
    law: steadyLaw(),
    end: 1,
    steps: 1,
    controls: [{ target: "source", profile: trial.sample("f", ...coordinates) }],
    observations: [{ points }],
  }));
}

/** ‖found − truth‖ / ‖truth‖, with a weight for each node, or all alike. */
export function relativeError(
  found: Float64Array,
  truth: Float64Array,
  mass?: Float64Array,
): number {
  const square = (values: Float64Array): number =>
    values.reduce((sum, value, i) => sum + (mass?.[i] ?? 1) * value ** 2, 0);
  return Math.sqrt(square(found.map((value, i) => value - truth[i])) / square(truth));
}
