import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { available } from "./required.ts";

/** SwiftShader, from Debian's chromium-common, runs real WGSL without a graphics card. */
const driver = "/usr/lib/chromium/vk_swiftshader_icd.json";

/** The variables with which the package `webgpu` finds it. Set them before the first `openGpu`. */
export const gpuEnvironment: Record<string, string> = existsSync(driver)
  ? // The second silences a layer of Mesa's that looks for a display.
    { VK_ICD_FILENAMES: driver, NODEVICE_SELECT: "1" }
  : {};

/** Asked in a process of its own, since the driver also needs the Vulkan loader. */
function findsAdapter(): boolean {
  const script = `const gpu = (await import("webgpu")).create([]);
    process.exit((await gpu.requestAdapter()) ? 0 : 1);`;
  const { status } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd: fileURLToPath(new URL("../packages/gpu", import.meta.url)),
    env: { ...process.env, ...gpuEnvironment },
    timeout: 30_000,
  });
  return status === 0;
}

export const hasGpu = available(
  "a WebGPU adapter (Debian's chromium-common and libvulkan1 give one in software)",
  findsAdapter(),
);
