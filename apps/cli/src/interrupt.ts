import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { runInNewContext } from "node:vm";

export class Interrupted extends Error {}

const ignore = (): void => {};

/** From now on a signal cannot end the process, so that what it writes is whole. */
export function holdSignals(...signals: NodeJS.Signals[]): void {
  for (const signal of signals) process.on(signal, ignore);
}

/**
 * Runs synchronous work until Ctrl-C or a time limit, which give undefined. A listener would not
 * do, because it is called only once the work is over.
 */
export function interruptibly<Value>(work: () => Value, milliseconds?: number): Value | undefined {
  try {
    const options = { breakOnSigint: true, timeout: milliseconds, displayErrors: false };
    return runInNewContext("work()", { work }, options);
  } catch (error) {
    const code = (error as NodeJS.ErrnoException | undefined)?.code;
    if (code === "ERR_SCRIPT_EXECUTION_INTERRUPTED" || code === "ERR_SCRIPT_EXECUTION_TIMEOUT") {
      return undefined;
    }
    throw error;
  }
}

/** Standard error for such work. A stream that is cut off in mid-write never writes again. */
export const directStderr = {
  isTTY: isatty(2),
  write(text: string): void {
    try {
      writeSync(2, text);
    } catch {
      // A full or closed pipe is no reason to stop the work.
    }
  },
};
