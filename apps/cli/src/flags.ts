import { InvalidArgumentError } from "commander";

type Point = { x?: number; t?: number };

export interface Flags {
  readonly json?: boolean;
  readonly dataDir?: string;
  readonly set?: Record<string, number>;
  readonly at?: Point[];
}

/** Reads "a=1,b=2". */
function assignments(text: string, example: string): [string, number][] {
  return text.split(",").map((part) => {
    const [name, value, ...rest] = part.split("=").map((piece) => piece.trim());
    if (name && value && rest.length === 0 && Number.isFinite(Number(value))) {
      return [name, Number(value)];
    }
    throw new InvalidArgumentError(`Write it as ${example}.`);
  });
}

export function addSetting(text: string, earlier: Flags["set"]): Flags["set"] {
  return { ...earlier, ...Object.fromEntries(assignments(text, "alpha=0.5")) };
}

export function addPoint(text: string, earlier: Point[] = []): Point[] {
  const pairs = assignments(text, "x=0.5,t=1");
  const point = Object.fromEntries(pairs);
  if (
    Object.keys(point).length < pairs.length ||
    pairs.some(([name]) => name !== "x" && name !== "t")
  ) {
    throw new InvalidArgumentError("Give x and t once each, as x=0.5,t=1.");
  }
  return [...earlier, point];
}
