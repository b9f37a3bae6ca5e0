import type { Space } from "@frac/fd-fem-bem";
import { blaming, InputError } from "../input-error.ts";
import type { Run } from "./runs.ts";

type Probe = ReturnType<Space<unknown>["probe"]>;

/** The same space, in which the sensors that ask for it read the outward derivative in place of u. */
export function withSlopes<Field>(space: Space<Field>, sensors: Run["sensors"]): Space<Field> {
  const probes = new Map<ArrayLike<number>, Probe>();
  for (const { point, slope } of sensors) {
    if (slope === undefined) continue;
    const probe = blaming(slope, "read the flux on the boundary", () =>
      space.normalDerivative?.(point),
    );
    if (!probe) throw new InputError(slope, "the flux cannot be read on this domain", "read u");
    probes.set(point, probe);
  }
  if (probes.size === 0) return space;
  const changes: Pick<Space<Field>, "probe" | "evaluate"> = {
    probe: (point, time) => probes.get(point) ?? space.probe(point, time),
    evaluate(field, point): number {
      const probe = probes.get(point);
      if (!probe) return space.evaluate(field, point);
      // A projection holds means over cells, whose differences miss the slope at an end.
      const valueAt = (i: number): number =>
        space.evaluate(
          field,
          space.coordinates.map((axis) => axis[i]),
        );
      return Array.from(probe.indices).reduce(
        (sum, i, k) => sum + probe.weights[k] * valueAt(i),
        0,
      );
    },
  };
  return Object.assign(Object.create(space), changes);
}
