import { availableParallelism } from "node:os";
import type { Gpu } from "@frac/gpu";
import type { Study } from "@frac/study";
import { complain } from "../complain.ts";
import type { Flags } from "../flags.ts";
import { type Backend, opening, threadsFor } from "./backend.ts";
import { localBackend } from "./local.ts";

export interface Opened {
  readonly backend: Backend;
  readonly gpu?: Gpu;
  /** Enough searches side by side to fill it, and no more, since a checkpoint keeps only those that ended. */
  readonly width: number;
}

/** The back end that the flags name. */
export async function openBackend(study: Study, flags: Flags): Promise<Opened> {
  const { backend = "auto", threads = availableParallelism(), redis = "" } = flags;
  const width = 16 * Math.max(threads, 2);
  if (backend === "threads") return { backend: await threadsFor(study.parcel, threads), width };
  if (backend === "queue") {
    const { queuePool } = await import("@frac/parallel");
    const onWaiting = ({ address }: { address: string }): void =>
      complain(`waiting for a worker; start one with frac worker --redis ${address}`);
    const open = (): Promise<Backend> => queuePool({ redis, setup: study.parcel, onWaiting });
    return { backend: await opening("--redis", open), width: 128 };
  }
  const local = await localBackend(study, backend === "serial" ? 1 : threads);
  if (backend !== "gpu") return { backend: local, width };
  const { openGpu } = await import("@frac/gpu");
  return { backend: local, gpu: await opening("--backend gpu", openGpu), width: 512 };
}
