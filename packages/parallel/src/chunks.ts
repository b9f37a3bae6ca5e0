import { setMaxListeners } from "node:events";
import type { MapOptions } from "./pool.ts";

/** Long enough to hide the cost of a message, short enough that little is lost with a worker. */
const longest = 32;

/**
 * Guided self-scheduling (Polychronopoulos and Kuck, 1987): each chunk takes a share of what is
 * left, so that the workers end together. Sizes are even, for SIMD pairs, until the last few.
 */
export function chunkSize(left: number, workers: number): number {
  if (left < 2 * workers) return 1;
  return Math.min(longest, 2 * Math.ceil(left / (4 * workers)));
}

/** Where chunks go. The counts are read anew for each chunk, as workers may come and go. */
export interface Carrier<Input, Output> {
  workers(): number;
  /** How many chunks may be out at once. */
  capacity(): number;
  /** `dropped` aborts when the outputs are no longer wanted. */
  run(inputs: Input[], dropped: AbortSignal): Promise<Output[]>;
}

interface Call<Input, Output> {
  inputs: readonly Input[];
  sent: number;
  ended: AbortSignal;
  receive(start: number, outputs: Output[]): void;
  fail(reason: unknown): void;
}

/** Cuts the calls of `map` into chunks and hands them out, the oldest call first. */
export class Dispatcher<Input, Output> {
  readonly #carrier: Carrier<Input, Output>;
  readonly #calls = new Set<Call<Input, Output>>();
  #out = 0;
  #stopped: Error | undefined;

  constructor(carrier: Carrier<Input, Output>) {
    this.#carrier = carrier;
  }

  async map(inputs: readonly Input[], { signal, onProgress }: MapOptions = {}): Promise<Output[]> {
    if (!Array.isArray(inputs)) throw new TypeError(`inputs must be an array, not ${inputs}`);
    if (this.#stopped) throw this.#stopped;
    signal?.throwIfAborted();
    const total = inputs.length;
    if (total === 0) return [];
    return new Promise((resolve, reject) => {
      const all = new Array<Output>(total);
      const ending = new AbortController();
      setMaxListeners(0, ending.signal);
      let done = 0;
      const abort = (): void => call.fail(signal?.reason);
      const leave = (): void => {
        this.#calls.delete(call);
        signal?.removeEventListener("abort", abort);
      };
      const call: Call<Input, Output> = {
        inputs: inputs.slice(),
        sent: 0,
        ended: ending.signal,
        receive(start, outputs) {
          if (ending.signal.aborted) return;
          for (const [k, output] of outputs.entries()) all[start + k] = output;
          done += outputs.length;
          onProgress?.({ done, total });
          if (done < total) return;
          leave();
          resolve(all);
        },
        fail(reason) {
          leave();
          reject(reason);
          ending.abort();
        },
      };
      signal?.addEventListener("abort", abort);
      this.#calls.add(call);
      this.fill();
    });
  }

  /** Sends chunks while there is room. */
  fill(): void {
    for (const call of this.#calls) {
      while (call.sent < call.inputs.length) {
        if (this.#out >= this.#carrier.capacity()) return;
        void this.#send(call);
      }
    }
  }

  /** Fails every call, present and future. The first reason stands. */
  stop(reason: Error): void {
    this.#stopped ??= reason;
    for (const call of this.#calls) call.fail(this.#stopped);
  }

  async #send(call: Call<Input, Output>): Promise<void> {
    const start = call.sent;
    call.sent += chunkSize(call.inputs.length - start, this.#carrier.workers());
    this.#out++;
    try {
      const outputs = await this.#carrier.run(call.inputs.slice(start, call.sent), call.ended);
      call.receive(start, outputs);
    } catch (error) {
      call.fail(error);
    }
    this.#out--;
    this.fill();
  }
}
