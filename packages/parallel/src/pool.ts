/** How many of a call's inputs are done. */
export interface BatchProgress {
  done: number;
  total: number;
}

/** How to watch a pool's `map`, and to stop it. */
export interface MapOptions {
  /** Aborting rejects the call with the signal's reason. The pool stays usable. */
  signal?: AbortSignal;
  onProgress?: (progress: BatchProgress) => void;
}

/** One function, evaluated elsewhere at many inputs. */
export interface Pool<Input, Output> {
  /** Outputs in the order of the inputs. May be called again before an earlier call has ended. */
  map(inputs: readonly Input[], options?: MapOptions): Promise<Output[]>;
  /** Rejects the calls that have not ended. */
  close(): Promise<void>;
}

/** Takes a chunk of inputs and gives one output for each. */
export interface Work<Input, Output> {
  (inputs: Input[]): Output[] | Promise<Output[]>;
  /** Called when a queue's worker lets go of the setup, to free what was prepared for it. */
  close?: () => void | Promise<void>;
}

/** Called once in each thread or worker with the pool's setup. */
export type Prepare<Setup, Input, Output> = (
  setup: Setup,
) => Work<Input, Output> | Promise<Work<Input, Output>>;
