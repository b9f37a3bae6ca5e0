import type { Pool, ThreadPool } from "@frac/parallel";
import { InputError, type Parcel, type Solver } from "@frac/study";

export type Solve = Parameters<Solver>[0][number];
export type Answer = ReturnType<Solver>[number];
export type Backend = Pool<Solve, Answer>;

/** A back end gave up in mid-run, through no fault of the input. */
export class BackendError extends Error {}

/** A package's message, as the fault of a flag. */
export function refusal(flag: string, message: string, cure = "use another back end"): InputError {
  const [fault, ...cures] = message.replace(/\.$/, "").split("; ");
  return new InputError(flag, fault, cures.join("; ") || cure);
}

/** A back end that cannot be opened is bad input. */
export async function opening<Opened>(flag: string, open: () => Promise<Opened>): Promise<Opened> {
  try {
    return await open();
  } catch (error) {
    throw refusal(
      flag,
      (error as Error).message,
      flag === "--redis" ? "check the URL and the server" : undefined,
    );
  }
}

export async function threadsFor(
  parcel: Parcel,
  threads: number,
): Promise<ThreadPool<Solve, Answer>> {
  const { threadPool } = await import("@frac/parallel");
  return threadPool({ module: new URL("./thread.js", import.meta.url), setup: parcel, threads });
}
