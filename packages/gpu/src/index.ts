export type { GpuMonitor } from "./device/runner.ts";
export { GpuError } from "./gpu-error.ts";
export type { GpuMember } from "./models/line.ts";
export { type Gpu, type GpuOptions, type GpuResult, openGpu } from "./open-gpu.ts";
