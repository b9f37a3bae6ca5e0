import type { fitStudy } from "@frac/study";
import { InvalidArgumentError } from "commander";

type Point = Partial<Record<"x" | "y" | "z" | "t", number>>;
type Settings = NonNullable<NonNullable<Parameters<typeof fitStudy>[1]>["settings"]>;

export interface Flags extends Pick<Settings, "intervals" | "loss" | "seed"> {
  readonly json?: boolean;
  readonly out?: string;
  readonly global?: boolean;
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
    pairs.some(([name]) => !["x", "y", "z", "t"].includes(name))
  ) {
    throw new InvalidArgumentError("Give the coordinates and t once each, as x=0.5,t=1.");
  }
  return [...earlier, point];
}

export function parseSeed(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 32) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 0 to 4294967295.");
}

export function parseFolder(text: string): string {
  // Otherwise a forgotten name would turn the next flag into a folder.
  if (text !== "" && !text.startsWith("--")) return text;
  throw new InvalidArgumentError("Give a folder's name.");
}

/** Only those that were given, so that the problem file decides the rest. */
export function settingsOf({ intervals, loss, seed, global }: Flags): Settings {
  const settings: Settings = { intervals, loss, seed, start: global ? "global" : undefined };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}
