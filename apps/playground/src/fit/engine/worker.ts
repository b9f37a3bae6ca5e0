import { JOBS } from "./jobs.ts";

addEventListener("message", async ({ data: { job, input } }) => {
  try {
    const output = await JOBS[job as keyof typeof JOBS](input, (news) => postMessage({ news }));
    postMessage({ output });
  } catch (error) {
    postMessage({ failure: error instanceof Error ? error.message : String(error) });
  }
});
