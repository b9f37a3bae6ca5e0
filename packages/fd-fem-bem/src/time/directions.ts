import type { Direction, Operators } from "../space.ts";

/** The parts of K at t = 0, for a splitting law. Throws, naming the unsplit law, if there are none. */
export function directionsOf(
  operators: Operators,
  law: string,
  unsplit: string,
): readonly [Direction, Direction] {
  operators.setTime(0);
  const directions = operators.directions?.();
  if (directions) return directions;
  throw new TypeError(
    `${law} needs a space with two directions, such as a rectangle; use ${unsplit}() here.`,
  );
}
