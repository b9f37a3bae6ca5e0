import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { available } from "./required.ts";

const { FRAC_CHROMIUM, PATH = "" } = process.env;
const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
  PATH.split(delimiter).map((folder) => join(folder, name)),
);
const executablePath = (FRAC_CHROMIUM ? [FRAC_CHROMIUM] : onPath).find((path) => existsSync(path));

export const hasBrowser = available(
  "Chromium (on PATH, or named by FRAC_CHROMIUM)",
  executablePath !== undefined,
);

/** Headless, with WebGPU in software, so that results do not depend on the machine's card. */
export function launchBrowser(): Promise<Browser> {
  const webGpu = ["--enable-unsafe-webgpu", "--use-webgpu-adapter=swiftshader"];
  const offline = ["--disable-quic", "--disable-background-networking", "--disable-sync"];
  return chromium.launch({ executablePath, args: [...webGpu, ...offline] });
}
