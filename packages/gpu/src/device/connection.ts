import { GpuError } from "../gpu-error.ts";

/** One for the process: Dawn crashes if its instance is collected while a device is at work. */
let dawn: GPU | undefined;

/** The browser's WebGPU, or Dawn's in Node. */
export async function defaultGpu(): Promise<GPU> {
  if (globalThis.navigator?.gpu) return navigator.gpu;
  if (!("process" in globalThis)) {
    throw new GpuError(
      "no-adapter",
      "This page has no WebGPU. Use a browser that has it, on https or localhost.",
    );
  }
  const { create } = await loadPeer("webgpu");
  dawn ??= create([]);
  return dawn;
}

/** The name is an argument, so that a bundler for the browser cannot follow it. */
async function loadPeer(name: string): Promise<{ create(options: string[]): GPU }> {
  try {
    return await import(/* @vite-ignore */ /* webpackIgnore: true */ name);
  } catch (cause) {
    const reason = String(cause).split("\n")[0];
    throw new GpuError(
      "no-adapter",
      `WebGPU in Node needs the optional package "${name}". Install it with "npm install ${name}". (${reason})`,
      { cause },
    );
  }
}

/** A device and its compiled shaders, for as long as it lives. */
export class Connection {
  readonly description: string;
  /** Why the device was lost, once it is. */
  loss: string | undefined;
  private readonly lost: Promise<void>;
  private readonly pipelines = new Map<string, Promise<GPUComputePipeline>>();

  constructor(
    readonly device: GPUDevice,
    info: GPUAdapterInfo,
  ) {
    const name = info.description || [info.vendor, info.architecture].join(" ").trim() || "unnamed";
    const isSoftware = info.isFallbackAdapter || /swiftshader|llvmpipe|basic render/i.test(name);
    this.description = isSoftware ? `${name} (software, not a graphics card)` : name;
    this.lost = device.lost.then(({ message, reason }) => {
      this.loss = message || reason;
    });
  }

  pipeline(code: string): Promise<GPUComputePipeline> {
    const { device, pipelines } = this;
    const pipeline =
      pipelines.get(code) ??
      device.createComputePipelineAsync({
        layout: "auto",
        compute: { module: device.createShaderModule({ code }) },
      });
    pipelines.set(code, pipeline);
    return pipeline;
  }

  /** After a failure. The news of a loss may come a moment after the failure that it caused. */
  async wasLost(): Promise<boolean> {
    await Promise.race([this.lost, new Promise((resolve) => setTimeout(resolve, 200))]);
    return this.loss !== undefined;
  }
}

/** An adapter gives only one device, so each connection asks for its own. */
export async function connect(gpu: GPU): Promise<Connection> {
  const remedy = "Check that there is a graphics card with a Vulkan, Metal or Direct3D 12 driver.";
  const adapter = await gpu.requestAdapter({ powerPreference: "high-performance" });
  if (!adapter) throw new GpuError("no-adapter", `WebGPU found no adapter. ${remedy}`);
  try {
    return new Connection(await adapter.requestDevice(), adapter.info);
  } catch (cause) {
    throw new GpuError("no-adapter", `The adapter gave no device (${cause}). ${remedy}`, { cause });
  }
}
