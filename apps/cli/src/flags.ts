import type { FitStudyOptions } from "@frac/study";
import { InvalidArgumentError } from "commander";

type Point = Partial<Record<"x" | "y" | "z" | "t", number>>;
type Settings = NonNullable<FitStudyOptions["settings"]>;

export const BACKENDS = ["auto", "serial", "threads", "gpu", "queue"] as const;

export interface Flags extends Pick<Settings, "intervals" | "loss" | "seed" | "start"> {
  readonly backend?: (typeof BACKENDS)[number];
  readonly threads?: number;
  readonly redis?: string;
  readonly checkpoint?: string;
  readonly json?: boolean;
  readonly out?: string;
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

export function parseThreads(text: string): number {
  if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 1 to 999.");
}

/** Without the check, a forgotten name would turn the next flag into a folder or a file. */
export function nameOf(kind: "folder" | "file"): (text: string) => string {
  return (text) => {
    if (text !== "" && !text.startsWith("--")) return text;
    throw new InvalidArgumentError(`Give a ${kind}'s name.`);
  };
}

/** What is wrong with these flags together. `redis` may also come from the environment. */
export function clashOf(
  { backend, redis, threads }: Flags,
  redisIsFlag: boolean,
): string | undefined {
  if (backend === "queue" && !redis) return "--backend queue needs --redis URL";
  if (backend !== "queue" && redisIsFlag) return "--redis is only for --backend queue";
  if (threads && (backend === "queue" || backend === "serial"))
    return `--threads is not for --backend ${backend}`;
  return undefined;
}

/** The report shows the command, and is passed around. */
export function withoutPasswords(args: readonly string[]): string[] {
  return args.map((arg) => arg.replace(/(rediss?:\/\/)(?:.*@)?([^?]*).*/is, "$1$2"));
}

/** The study passes over those that were not given, so that the problem file decides them. */
export function settingsOf({ intervals, loss, seed, start }: Flags): Settings {
  return { intervals, loss, seed, start };
}
