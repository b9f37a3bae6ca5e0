export type { MapOptions, Pool, Prepare, Progress, Work } from "./pool.ts";
export { type ThreadPool, type ThreadPoolOptions, threadPool } from "./thread-pool.ts";
