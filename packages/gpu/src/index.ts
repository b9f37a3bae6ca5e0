export { GpuError } from "./gpu-error.ts";
export { type Gpu, type GpuOptions, type GpuResult, openGpu } from "./open-gpu.ts";
