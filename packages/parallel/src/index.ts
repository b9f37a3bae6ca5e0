export type { BatchProgress, MapOptions, Pool, Prepare, Work } from "./pool.ts";
export { type QueuePoolOptions, queuePool } from "./queue/queue-pool.ts";
export { type QueueWorker, type ServeQueueOptions, serveQueue } from "./queue/serve-queue.ts";
export { type ThreadPool, type ThreadPoolOptions, threadPool } from "./thread-pool.ts";
