import { InputError } from "../input-error.ts";
import { placeOf } from "./explain.ts";
import type { Formula, ReadFormula } from "./formula.ts";
import type { ProblemFile } from "./schema.ts";

/** The velocity along x and along y. Only a rectangle has the second. */
export function velocityOf(
  file: string,
  { domain, equation }: ProblemFile,
  read: ReadFormula,
): Record<"velocity" | "velocityY", Formula> {
  const [given, path] = [equation?.velocity ?? 0, ["equation", "velocity"]];
  const isPair = Array.isArray(given);
  if (given !== 0 && isPair !== (domain.kind === "rectangle")) {
    const [fault, cure] = isPair
      ? ["only a rectangle has a velocity along two axes", "give one value"]
      : ["a rectangle has a velocity along x and along y", "give a pair, such as [1, 0]"];
    throw new InputError(placeOf(file, ...path), fault, cure);
  }
  const [velocity, velocityY] = isPair
    ? given.map((part, k) => read(part, [...path, k]))
    : [read(given, path), read(0, path)];
  return { velocity, velocityY };
}
