import { answer } from "./answer.ts";
import type { Job } from "./job.ts";

self.onmessage = ({ data }: MessageEvent<Job>): void => {
  for (const reply of answer(data)) self.postMessage(reply);
};
// From here on, a long silence is the job's fault and not the start-up's.
self.postMessage("ready");
