import type { BatchProgress, MapOptions } from "@frac/parallel";
import {
  type FitResult,
  type FitStudyAsyncOptions,
  fitStudy,
  fitStudyAsync,
  InputError,
  type Study,
} from "@frac/study";
import { type Answer, BackendError, refusal, type Solve } from "./backends/backend.ts";
import { openBackend } from "./backends/open.ts";
import { type Flags, settingsOf } from "./flags.ts";
import { Interrupted, interruptibly } from "./interrupt.ts";
import type { ProgressLine } from "./progress.ts";

type OnEstimate = (unfinished: FitResult) => void;

/** The fit, or after Ctrl-C the best estimate so far if there is one. */
export async function fit(
  study: Study,
  flags: Flags,
  progress: ProgressLine,
): Promise<FitResult | undefined> {
  let best: FitResult | undefined;
  const onEstimate: OnEstimate = (unfinished) => {
    best = unfinished;
  };
  const fitting = study.unknownFunctions.length > 0 ? fitFunctions : fitNumbers;
  return (await fitting(study, flags, progress, onEstimate)) ?? best;
}

function fitFunctions(
  study: Study,
  flags: Flags,
  progress: ProgressLine,
  onEstimate: OnEstimate,
): FitResult | undefined {
  const { backend = "auto", checkpoint } = flags;
  if (checkpoint || (backend !== "auto" && backend !== "serial")) {
    const fault = `this is for fits of numbers alone, and ${study.unknownFunctions[0]} is a function`;
    throw new InputError(
      checkpoint ? "--checkpoint" : `--backend ${backend}`,
      fault,
      "leave it out",
    );
  }
  const onProgress = progress.update.bind(progress);
  return interruptibly(() =>
    fitStudy(study, { settings: settingsOf(flags), onProgress, onEstimate }),
  );
}

async function fitNumbers(
  study: Study,
  flags: Flags,
  progress: ProgressLine,
  onEstimate: OnEstimate,
): Promise<FitResult | undefined> {
  // Loaded only now, as it needs node:crypto, which is slow to start.
  const checkpoint = flags.checkpoint
    ? new (await import("./checkpoint-file.ts")).CheckpointFile(flags.checkpoint, study.parcel)
    : undefined;
  const stop = new AbortController();
  const interrupt = (): void => stop.abort(new Interrupted());
  process.on("SIGINT", interrupt);
  const { backend, gpu, width } = await openBackend(study, flags);

  let solves = 0;
  async function watched<Result>(
    grid: Pick<Solve["grid"], "cells" | "steps">,
    map: (monitor: Required<MapOptions>) => Promise<Result[]>,
  ): Promise<Result[]> {
    const onProgress = ({ done, total }: BatchProgress): void =>
      progress.update({ grid, solves: solves + Math.ceil(done), fraction: done / total });
    try {
      const results = await map({ signal: stop.signal, onProgress });
      stop.signal.throwIfAborted();
      solves += results.length;
      return results;
    } catch (error) {
      if (error instanceof Interrupted) throw error;
      const { message, code } = error as Error & { code?: string };
      if (code === "not-covered") throw refusal("--backend gpu", message);
      const kept = checkpoint ? ` The work so far is kept in ${flags.checkpoint}.` : "";
      throw new BackendError(`${message.replace(/\.$/, "")}.${kept}`);
    }
  }
  const map = (batch: Solve[]): Promise<Answer[]> =>
    watched(batch[0].grid, (monitor) => backend.map(batch, monitor));
  const device: FitStudyAsyncOptions["gpu"] = gpu && {
    adapter: gpu.adapter,
    evolve(members) {
      const grid = { cells: members[0].space.size - 1, steps: members[0].steps };
      return watched(grid, (monitor) => gpu.evolve(members, monitor));
    },
  };

  try {
    const options = { settings: settingsOf(flags), onEstimate, checkpoint, width };
    return await fitStudyAsync(study, { ...options, backend: { map }, gpu: device });
  } catch (error) {
    if (error instanceof Interrupted) return undefined;
    throw error;
  } finally {
    process.off("SIGINT", interrupt);
    checkpoint?.close();
    gpu?.close();
    await backend.close();
  }
}
